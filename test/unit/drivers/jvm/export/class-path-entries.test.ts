import { symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { readClassPath, readFolder } from '../../../../../src/drivers/jvm/export/class-path-entries.ts';
import { MANIFEST, readJar, readManifest } from '../../../../../src/drivers/jvm/export/jars.ts';
import { folderWith } from '../../../support/folder.ts';
import { jarOf } from '../../../support/jvm.ts';

const naming = (list) => jarOf({ [MANIFEST]: `Class-Path: ${list}\n` });

test.each([
  [
    "a jar's Class-Path follows it, and each entry comes once",
    naming('c%20d.jar b.jar'),
    ['a.jar', 'c d.jar', 'b.jar'],
  ],
  ['a folder needs its slash', naming('dir/ other'), ['a.jar', 'dir', 'b.jar']],
  ['only the main section has a Class-Path', jarOf({ [MANIFEST]: 'A: b\n\nClass-Path: dir/\n' }), ['a.jar', 'b.jar']],
  ['a file that is no jar is left out', 'text', ['b.jar']],
])('%s', (_, content, expected) => {
  const folder = folderWith({ 'a.jar': content, 'b.jar': jarOf({}), 'c d.jar': jarOf({}), 'dir/x': '', 'other/x': '' });
  const entries = readClassPath(['a.jar', 'absent.jar', 'b.jar'].map((name) => `${folder}/${name}`));
  expect(entries.map(({ path }) => basename(path))).toEqual(expected);
});

test('no absolute Class-Path leads out of an export', () => {
  const other = `${folderWith({ 'other.jar': jarOf({ b: '' }) })}/other.jar`;
  const files = { [MANIFEST]: `Sealed: true\r\nClass-Path: absent.jar \r\n ${other}\r\nLast: 1\r\n`, a: '' };
  const folder = folderWith({ 'lib.jar': jarOf(files), 'signed.jar': jarOf({ ...files, 'META-INF/A.SF': '' }) });
  const [first, second] = readClassPath([`${folder}/lib.jar`]);
  expect(readManifest(first.content)).toBe('Sealed: true\nLast: 1\n');
  expect([[...readJar(first.content).keys()], second.path]).toEqual([[MANIFEST, 'a'], other]);
  expect(() => readClassPath([`${folder}/signed.jar`])).toThrow(/is signed/);
});

test('links in a folder are followed, unless they lead back up', () => {
  const folder = folderWith({ 'a/x': '' });
  symlinkSync('a', `${folder}/b`);
  symlinkSync('..', `${folder}/a/up`);
  expect([...readFolder(folder).files.keys()]).toEqual(['a/x', 'b/x']);
});
