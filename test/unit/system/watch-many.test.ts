import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { watchGlob, watchPresence, watchTree } from '../../../src/system/watch-many.ts';
import { folderWith } from '../support/folder.ts';
import { probeWith } from '../support/job.ts';
import { guardedBy } from '../support/process-context.ts';

const FILES = { 'a.c': '', 'b.h': '', 'sub/c.c': '', '.git/d.c': '' };
const below = (folder, files) => files.map((file) => file.slice(folder.length + 1));

test('a tree guards each listing and each file', () => {
  const [folder, probe] = [folderWith({ 'sub/a': '' }), probeWith()];
  expect(below(folder, watchTree(folder, { probe }))).toEqual(['sub/a']);
  expect(guardedBy(probe, folder)).toEqual(['listing @//*', 'listing @/sub//*', 'stamp @/sub/a']);
});

test('a loop of links is entered once, and the link is guarded', () => {
  const [folder, probe] = [folderWith({ a: '' }), probeWith()];
  symlinkSync('.', `${folder}/loop`);
  expect(below(folder, watchTree(folder, { probe }))).toEqual(['a']);
  expect(guardedBy(probe, folder)).toContain('realPath @/loop');
});

test('namesIn chooses names, and skips a folder', () => {
  const folder = folderWith(FILES);
  const namesIn = (path) => (path === folder ? ['*', '!*.h'] : undefined);
  expect(below(folder, watchTree(folder, { probe: probeWith(), namesIn }))).toEqual(['a.c']);
});

test.each([
  [3, 2, 0],
  [2, 0, 1],
])(
  'with a limit of %i paths, a folder of two files gives %i files and %i reasons not to cache',
  (most, files, reasons) => {
    const probe = probeWith();
    expect([watchTree(folderWith({ a: '', b: '' }), { probe, most }).length, probe.uncacheableReasons.size]).toEqual([
      files,
      reasons,
    ]);
  },
);

test.each([
  ['*.c', ['a.c']],
  ['**/*.c', ['a.c', 'sub/c.c']],
  ['s?b', ['sub/c.c']],
  ['sub/../b.h', ['b.h']],
  ['missing/*', []],
])('the glob %s watches %j', (glob, files) => {
  const folder = folderWith(FILES);
  expect(below(folder, watchGlob(folder, glob, { probe: probeWith() }))).toEqual(files);
});

test("in a glob, .. after a link leads to the folder above the link's target", () => {
  const folder = folderWith({ 'far/target/a': '', 'far/b': '', b: '' });
  symlinkSync('far/target', `${folder}/link`);
  expect(below(folder, watchGlob(folder, 'l*/../b', { probe: probeWith() }))).toEqual(['far/b']);
});

test("a file's presence is guarded through its topmost missing folder, if there is one", () => {
  const [folder, probe] = [folderWith(), probeWith()];
  for (const path of ['a', 'x/y/a', 'x/b']) watchPresence(join(folder, path), probe);
  expect(guardedBy(probe, folder)).toEqual(['fileKind @/a', 'stamp @/x']);
});
