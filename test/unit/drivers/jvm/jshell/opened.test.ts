import { expect, test } from 'vitest';
import { openedBy } from '../../../../../src/drivers/jvm/jshell/opened.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

/** The script lies beside the file `a b.jsh`. */
function opened(text) {
  const folder = folderWith({ 'a b.jsh': '' });
  return openedBy({ path: '/s', text }, folder, probeWith()).map((found) => found.replace?.(folder, '.') ?? found);
}

test.each([
  ['the whole command', '/open a b.jsh'],
  ['the abbreviation /o', '/o a b.jsh'],
  ['the abbreviation /op', '/op a b.jsh'],
  ['the abbreviation /ope', '/ope a b.jsh'],
  ['blanks around the command', 'int a;\n \t/open\ta b.jsh  '],
  ['double quotes', '/open "a b.jsh"'],
  ['single quotes', "/open 'a b.jsh'"],
])('a file is opened with %s', (_, text) => {
  expect(opened(text)).toEqual(['./a b.jsh']);
});

test.each([
  ['in a block comment', '/*\n/open a b.jsh\n*/'],
  ['in a text block', '"""\n/open a b.jsh\n"""'],
  ['by another command', '/opens a b.jsh'],
  ['by a division', 'int a = b /o c;'],
  ['by a command without a name', '/open  '],
])('nothing is opened %s', (_, text) => {
  expect(opened(text)).toEqual([]);
});

test.each(['DEFAULT', 'JAVASE', 'PRINTING', 'TOOLING', 'PREVIEW_DEFAULT'])(
  "the JDK's own %s is not missing",
  (name) => {
    expect(opened(`/open ${name}`)).toEqual([]);
  },
);

test('a missing file is reported at its line', () => {
  expect(opened('\n\n/open DEFAULTS')).toEqual([
    { path: '/s', line: 3, problem: 'cannot find DEFAULTS beside this file', isExpected: false },
  ]);
});

test.each([
  ['expected if a string above names it', 'write("made.jsh");\n/open out/made.jsh', true],
  ['unexpected if only a string below names it', '/open made.jsh\nwrite("made.jsh");', false],
  ['unexpected if only a comment names it', '// made.jsh\n/open made.jsh', false],
  ['expected if the working directory has it', '/open package.json', true],
])('a missing file is %s', (_, text, isExpected) => {
  expect(opened(text)).toMatchObject([{ isExpected }]);
});
