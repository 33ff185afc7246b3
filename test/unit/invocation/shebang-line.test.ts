import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  cutAtHash,
  mentionsUs,
  offsetAfterInterpreter,
  offsetAfterOurName,
  wordsInEntryName,
} from '../../../src/invocation/shebang-line.ts';
import { folderWith } from '../support/folder.ts';

test.each([
  ['after env', '#!/usr/bin/env shebang-run c', ' c'],
  ['at the end of a path', '#!/opt/shebang-run/bin/shebang-run c', ' c'],
  ['directly after #!', '#!shebang-run c', ' c'],
  ['at the end of the line', '#!/usr/bin/env shebang-run', ''],
  ['joined to -S', '#!/usr/bin/env -Sshebang-run c', ' c'],
  ['joined to -vS', '#!/usr/bin/env -vSshebang-run c', ' c'],
  ['joined to --split-string=', '#!/usr/bin/env --split-string=shebang-run c', ' c'],
  ['between \\_ separators', '#!/usr/bin/env -S A=1\\_shebang-run\\_c', '\\_c'],
  ['at the end of a quoted path', '#!/usr/bin/env -S "/a b/shebang-run" c', ' c'],
  ['the first of two times', '#!/bin/shebang-run echo shebang-run', ' echo shebang-run'],
])('our name is found %s', (_, line, rest) => {
  expect(line.slice(offsetAfterOurName(line))).toBe(rest);
});

test.each([
  ['at the start of a longer name', '#!/bin/shebang-runner c'],
  ['at the end of a longer name', '#!/bin/my-shebang-run c'],
  ['in a line that is no shebang', '// #!/usr/bin/env shebang-run c'],
])('our name is not found %s', (_, line) => {
  expect(offsetAfterOurName(line)).toBeUndefined();
});

test("the interpreter's path may follow blanks, and ends at a blank", () => {
  expect(['#!/a b', '#! \t/a\tb', '#! ', 'a b'].map(offsetAfterInterpreter)).toEqual([4, 6, undefined, undefined]);
});

test('macOS cuts line 1 at the first # after the #!', () => {
  expect(['#!/a "b#c" #d', '#!/a b'].map(cutAtHash)).toEqual(['#!/a "b', '#!/a b']);
});

test('only a PATH entry has a word in its name', () => {
  expect(['shebang-run c++', 'shebang-run', 'my-shebang-run c'].map(wordsInEntryName)).toEqual([['c++'], [], []]);
});

test('a file mentions us on line 1 or 2, but not on line 3 or when it is missing', () => {
  const folder = folderWith({ 1: 'shebang-run', 2: '\n# shebang-run: c', 3: '\n\n# shebang-run: c' });
  expect(['1', '2', '3', '4'].map((name) => mentionsUs(join(folder, name)))).toEqual([true, true, false, false]);
});
