import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { detectShebangStart } from '../../../src/invocation/detect-shebang.ts';
import { folderWith } from '../support/folder.ts';
import { executableWith, probeOfWords } from '../support/process-context.ts';

const evidenceFor = (line, passed, name = 'shebang-run') =>
  detectShebangStart(probeOfWords([name, ...passed, executableWith(`${line}\n`)], { variables: { V: 'v' } }))?.evidence;

test.each([
  ['no words', '#!/usr/bin/env shebang-run', []],
  ['one word that Linux packed', "#!/bin/shebang-run c 'a b'  ", ["c 'a b'"]],
  ['words that macOS split at blanks', "#!/bin/shebang-run c\t'a b'", ['c', "'a", "b'"]],
  ['words that macOS cut at a #', "#!/bin/shebang-run c 'a#b'", ['c', "'a"]],
  ['words that env -S split and expanded', "#!/usr/bin/env -S shebang-run c 'a b' ${V}", ['c', 'a b', 'v']],
  ['a word that Linux cut at byte 255', `#!/bin/shebang-run ${'x'.repeat(300)}`, ['x'.repeat(236)]],
  ['a word that an old Linux cut at byte 127', `#!/bin/shebang-run ${'x'.repeat(300)}`, ['x'.repeat(108)]],
  ['a word with the CR of a CRLF line', '#!/bin/shebang-run c\r', ['c\r']],
])('line 1 explains %s', (_, line, passed) => {
  expect(evidenceFor(line, passed)).toBe('line 1');
});

test("line 1 explains the word in a PATH entry's name", () => {
  expect(evidenceFor('#!/usr/bin/env shebang-run c', [], 'shebang-run c')).toBe('line 1');
});

test.each([
  ['another language', '#!/usr/bin/env shebang-run c', ['go']],
  ['an added option', '#!/usr/bin/env shebang-run c', ['c', '-g']],
  ['a missing language', '#!/usr/bin/env shebang-run c', []],
  ['a line that is not ours', '#!/bin/sh c', ['c']],
])('words were typed by hand if they show %s', (_, line, passed) => {
  expect(evidenceFor(line, passed)).toBeUndefined();
});

test('a file that is not executable did not start us', () => {
  const script = join(folderWith({ s: '#!/usr/bin/env shebang-run\n' }), 's');
  expect(detectShebangStart(probeOfWords(['shebang-run', script]))).toBeUndefined();
});

test("a script that is an option's value is passed over, and leaves no guard", () => {
  const other = executableWith('#!/bin/shebang-run ${SECRET}\n');
  const probe = probeOfWords(['shebang-run', '-f', other, executableWith(`#!/bin/shebang-run -f ${other}\n`)]);
  expect([detectShebangStart(probe), probe.guards]).toEqual([{ scriptIndex: 3, evidence: 'line 1' }, []]);
});

describe('under another name', () => {
  const detect = (words, settings) => {
    const script = executableWith('#!/bin/renamed c -g\n');
    return detectShebangStart(probeOfWords(['renamed', ...words, script], settings(script)));
  };

  test('AT_EXECFN shows that the script was executed', () => {
    expect(detect(['c -g'], (executed) => ({ executed }))).toEqual({ scriptIndex: 2, evidence: 'AT_EXECFN' });
  });

  test.each([
    ['another file was executed', ['c -g'], () => ({ executed: '/bin/renamed' })],
    ['the executed file is our own', ['c -g'], (executed) => ({ executed, ownFiles: [executed] })],
    ['line 1 has other words', ['go'], (executed) => ({ executed })],
    ['there are more words than Linux passes', ['c', '-g'], (executed) => ({ executed })],
  ])('no shebang started us if %s', (_, words, settings) => {
    expect(detect(words, settings)).toBeUndefined();
  });
});
