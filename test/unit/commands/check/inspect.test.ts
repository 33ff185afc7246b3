import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inspect, inspectScript } from '../../../../src/commands/check/inspect.ts';
import { Catalog } from '../../../../src/profile/catalog.ts';
import { Probe } from '../../../../src/system/probe.ts';
import { callerWith } from '../../support/caller.ts';
import { folderWith } from '../../support/folder.ts';
import { scriptOf } from '../../support/job.ts';

const PROGRAMS = ['sh', 'lua', 'poly', 'shebang-run lua', 'shebang-run poly'];
const LUA = '#!/usr/bin/env shebang-run lua';
const SPLIT_LUA = '#!/usr/bin/env -S shebang-run lua';

/** PATH has only the programs that the text names, because making files is the slow part of these tests. */
function contextOf(text = '') {
  const probe = new Probe(callerWith(PROGRAMS.filter((name) => text.includes(` ${name.split(' ').at(-1)}`))));
  return { probe, catalog: new Catalog(probe) };
}
const inspected = (text, mode = 0o755) => inspectScript(scriptOf(text), mode, contextOf(text));
const placesIn = (text, mode) => inspected(text, mode).findings.map(({ line, code }) => `${line} ${code}`);

test.each([
  ['a line 1 with a PATH entry', `${LUA}\n`],
  ['a header line', `${LUA}\n-- shebang-run: -W\n`],
  ['options behind env -S', `${SPLIT_LUA} -W\n`],
  ['options behind env --split-string', '#!/usr/bin/env --split-string=shebang-run lua -W\n'],
  ['options behind env -iS', '#!/usr/bin/env -iS shebang-run lua -W\n'],
  ['a # that starts a comment on line 1', `${SPLIT_LUA} -W # a#b\n`],
  ['quotes without a space inside', `${SPLIT_LUA} -e 'x=1'\n`],
  ['a line 1 of exactly 255 bytes', `${`${SPLIT_LUA} -l`.padEnd(255, 'x')}\n`],
  ['a header line 11 lines below the header', `${LUA}\n${'\n'.repeat(10)}-- shebang-run: -W\n`],
  ['a comment that only mentions shebang-run', `${LUA}\n-- shebang-run is needed\n`],
])('%s is no finding', (_, text) => expect(placesIn(text)).toEqual([]));

test.each([
  ['CRLF line ends', 'crlf', `${LUA}\r\nx\r\n`, `${LUA}\nx\n`],
  ['CR line ends', 'cr', `${LUA}\rx\r`, `${LUA}\nx\n`],
  ['a byte order mark', 'bom', `\uFEFF${LUA}\n`, `${LUA}\n`],
  ['a blank line before #!', 'misplaced-shebang', `\n${LUA}\n`, `${LUA}\n`],
  ['a space and a tab before #!', 'misplaced-shebang', ` \t${LUA}\n`, `${LUA}\n`],
  ['an option without -S', 'several-words', `${LUA} -W\nx`, `${LUA}\n-- shebang-run: -W\nx`],
  ['an option with = and without -S', 'endless-loop', `${LUA} -e x=1\n`, `${LUA}\n-- shebang-run: -e x=1\n`],
  ['two spaces before the language', 'several-words', '#!/usr/bin/env shebang-run  lua', LUA],
  [
    'an option in a language without a profile',
    'several-words',
    '#!/usr/bin/env shebang-run sh -e\n',
    '#!/usr/bin/env -S shebang-run sh -e\n',
  ],
  [
    'a variable before shebang-run',
    'endless-loop',
    '#!/usr/bin/env A=b shebang-run lua\n',
    '#!/usr/bin/env -S A=b shebang-run lua\n',
  ],
  [
    'an option in a language with bracketed comments',
    'several-words',
    '#!/usr/bin/env shebang-run poly -H 9\n',
    '#!/usr/bin/env shebang-run poly\n(* shebang-run: -H 9 *)\n',
  ],
  [
    'an option that would close the comment',
    'several-words',
    '#!/usr/bin/env shebang-run poly --eval a*)\n',
    '#!/usr/bin/env -S shebang-run poly --eval a*)\n',
  ],
  [
    'an option that would open a comment',
    'several-words',
    '#!/usr/bin/env shebang-run poly --eval (*a\n',
    '#!/usr/bin/env -S shebang-run poly --eval (*a\n',
  ],
  [
    'a line 1 of 256 bytes',
    'too-long',
    `${SPLIT_LUA} -l${'x'.repeat(220)}\n`,
    `${SPLIT_LUA}\n-- shebang-run: -l${'x'.repeat(220)}\n`,
  ],
  [
    'a line 1 that is too long only in bytes',
    'too-long',
    `${SPLIT_LUA} -l${'é'.repeat(110)}\n`,
    `${SPLIT_LUA}\n-- shebang-run: -l${'é'.repeat(110)}\n`,
  ],
  ['a # inside a word', 'hash', `${SPLIT_LUA} -la#b\n`, `${SPLIT_LUA}\n-- shebang-run: -la#b\n`],
  ['a space inside single quotes', 'quotes', `${SPLIT_LUA} -e 'a $&'\n`, `${SPLIT_LUA}\n-- shebang-run: -e 'a $&'\n`],
  ['a space inside double quotes', 'quotes', `${SPLIT_LUA} -e "a b"\n`, `${SPLIT_LUA}\n-- shebang-run: -e "a b"\n`],
])('%s is the finding %s, which has a fix', (_, code, text, fixed) => {
  const { findings, fixedFile } = inspected(text);
  expect([findings.map((finding) => finding.code), fixedFile.bytes.toString()]).toEqual([[code], fixed]);
});

test.each([
  [
    'a language without a PATH entry',
    'missing-path-entry',
    1,
    '#!/usr/bin/env shebang-run sh\n',
    /shebang-run link sh/,
  ],
  ['a misspelt language', 'missing-interpreter', 1, '#!/usr/bin/env -S shebang-run jshel\n', /Did you mean jshell/],
  ['a path to nothing after #!', 'missing-launcher', 1, '#!/no/such/shebang-run sh\n', /does not exist/],
  ['no language at all', 'unknown-language', 1, '#!/usr/bin/env shebang-run\n', /cannot tell the language/],
  ['an open quote in the header', 'bad-option', 2, `${LUA}\n-- shebang-run: -R'x\n`, /unclosed ' quote/],
  [
    'a missing interpreter in the header',
    'missing-interpreter',
    2,
    '#!/usr/bin/env shebang-run\n# shebang-run: nope\n',
    /nope/,
  ],
  ['a header line below a blank line', 'bad-header', 3, `${LUA}\n\n-- shebang-run: -W\n`, /ignored/],
  [
    'a header line 10 lines below the header',
    'bad-header',
    11,
    `${LUA}\n${'\n'.repeat(9)}-- shebang-run: -W\n`,
    /ignored/,
  ],
  ['a header line with an underscore', 'bad-header', 2, `${LUA}\n-- shebang_run: -W\n`, /not read as a header/],
  ['a header line in capitals', 'bad-header', 2, `${LUA}\n-- Shebang Run : -W\n`, /not read as a header/],
  ['a header line without its colon', 'bad-header', 2, `${LUA}\n-- shebang-run -W\n`, /not read as a header/],
  ['a # in a variable before shebang-run', 'hash', 1, '#!/usr/bin/env -S A=a#b shebang-run lua\n', /macOS ends line 1/],
])('%s is the finding %s on line %i, which has no fix', (_, code, line, text, message) => {
  const { findings, fixedFile } = inspected(text);
  expect(findings).toMatchObject([{ code, line, message: expect.stringMatching(message) }]);
  expect([findings[0].fix, fixedFile.bytes.toString()]).toEqual([undefined, text]);
});

test.each([
  ['a blank line stands', '\n'],
  ['spaces stand', '  '],
])('the message says that %s before #!', (words, before) =>
  expect(inspected(`${before}${LUA}\n`).findings[0].message).toContain(words),
);

test('a file that its owner cannot run becomes executable for those who can read it', () => {
  expect(placesIn(LUA, 0o640)).toEqual(['1 not-executable']);
  expect(inspected(LUA, 0o640).fixedFile.mode).toBe(0o750);
});

test('only the owner needs permission to run', () => {
  expect([placesIn(LUA, 0o700), placesIn(LUA, 0o655)]).toEqual([[], ['1 not-executable']]);
});

test('line numbers are those of the saved file, though an earlier fix removes lines', () =>
  expect(placesIn(`\n\n${LUA}\n\n-- shebang-run: -W\n`)).toEqual(['1 misplaced-shebang', '5 bad-header']));

test("the mode and line ends of another tool's script are that tool's concern", () => {
  const codes = placesIn('#!/usr/bin/env rust-script\r\nfn main() {}\r\n', 0o644).join();
  expect(codes).not.toMatch(/crlf|not-executable/);
});

test('a binary file is unreadable', () => {
  const file = join(folderWith({ s: '\0\0\0\x01\x02\0\0\0' }), 's');
  expect(inspect(file, contextOf()).findings).toMatchObject([{ line: 1, code: 'unreadable' }]);
});
