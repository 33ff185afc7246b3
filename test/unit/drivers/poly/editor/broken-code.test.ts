import { expect, test } from 'vitest';
import { withoutBrokenCode } from '../../../../../src/drivers/poly/editor/broken-code.ts';
import { Program } from '../../../../../src/drivers/poly/script/program.ts';
import { probeWith } from '../../../support/job.ts';

/** The cursor is on the last line. The compiler finds an error at each `?`, and at a `val` that follows `=`. */
async function cleaned(lines) {
  const programOf = (text) => new Program('/s', Buffer.from(text), '/', probeWith());
  const compile = async (code) => {
    const start = code.search(/\?|(?<==\s+)val|\)$/);
    return [{ kind: 'error', start, end: start + 1 }];
  };
  return (await withoutBrokenCode({ path: '/s', text: lines.join('\n') }, lines.length - 1, programOf, compile)).split(
    '\n',
  );
}

test.each([
  ['good code stays', ['val a = 1', 'val z'], ['val a = 1', 'val z']],
  [
    'every line of a broken declaration is emptied',
    ['val a = 1', 'fun f x =', '  ?', 'val z'],
    ['val a = 1', '', '', 'val z'],
  ],
  [
    'an error on the first line of a declaration is its own',
    ['val a = 1', 'val b = ?', 'val z'],
    ['val a = 1', '', 'val z'],
  ],
  [
    "an error at a declaration's keyword is the previous declaration's",
    ['val a =', 'val b = 1', 'val z'],
    ['', 'val b = 1', 'val z'],
  ],
  [
    'an expression after a semicolon is a declaration of its own',
    ['val a = 1;', 'f ?;', 'val z'],
    ['val a = 1;', '', 'val z'],
  ],
  ['an expression after the shebang line is a declaration of its own', ['#!a', 'f ?;', 'val z'], ['#!a', '', 'val z']],
  ['the declaration at the cursor stays', ['val a = 1', 'val z = ?'], ['val a = 1', 'val z = ?']],
  [
    'at most three declarations are emptied',
    ['val ?', 'val ?', 'val ?', 'val ?', 'val z'],
    ['', '', '', 'val ?', 'val z'],
  ],
])('%s', async (_, lines, expected) => expect(await cleaned(lines)).toEqual(expected));
