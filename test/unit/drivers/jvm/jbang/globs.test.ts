import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findFiles } from '../../../../../src/drivers/jvm/jbang/globs.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

const FILES = {
  'A.java': '',
  'Bb.java': '',
  '.c.java': '',
  Axjava: '',
  'src/D.java': '',
  'src/e.txt': '',
  'src/deep/F.java': '',
};

test.each([
  ['a star stays in its folder, and matches a leading dot', '*.java', ['.c.java', 'A.java', 'Bb.java']],
  ['a question mark is one character', '?.java', ['A.java']],
  ['brackets are a set', '[A-B]*.java', ['A.java', 'Bb.java']],
  ['an exclamation mark negates a set', '[!A.]*.java', ['Bb.java']],
  ['braces are alternatives, with wildcards inside', 'src/{D.*,e.txt}', ['D.java', 'e.txt']],
  ['a dot is plain', 'A.j*', ['A.java']],
  ['two stars cross folders', 'src/**.java', ['D.java', 'deep/F.java']],
  ['two stars before a slash need a folder', 'src/**/*.java', ['deep/F.java']],
  ['a star may stand for one folder', '*/*.java', ['src/D.java']],
  ['a folder stands for all below it', 'src', ['D.java', 'deep/F.java', 'e.txt']],
  ['a matching folder is no file', 'src/*', ['D.java', 'e.txt']],
  ['an absent file matches nothing', 'Z.java', []],
  ['a malformed set matches nothing', '[z-a].java', []],
])('%s', (_, glob, expected) => {
  expect(
    findFiles(glob, folderWith(FILES), probeWith())
      .map(({ subpath }) => subpath)
      .sort(),
  ).toEqual(expected);
});

test('a file whose name looks like a glob is that file', () => {
  const folder = folderWith({ 'd/[a].txt': '', 'd/a.txt': '' });
  expect(findFiles('d/[a].txt', folder, probeWith())).toEqual([
    { path: `${folder}/d/[a].txt`, subpath: '[a].txt', isOfPattern: false },
  ]);
});

test('a link to a folder is not followed', () => {
  const folder = folderWith({ 'A.java': '' });
  symlinkSync('.', `${folder}/loop`);
  expect(findFiles('**.java', folder, probeWith())).toEqual([
    { path: `${folder}/A.java`, subpath: 'A.java', isOfPattern: true },
  ]);
});
