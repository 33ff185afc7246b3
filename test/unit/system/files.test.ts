import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  ancestorsOf,
  isFreshlyChanged,
  isSameFile,
  listSubfolders,
  replaceByRename,
  withRunBits,
} from '../../../src/system/files.ts';
import { folderWith } from '../support/folder.ts';

const MOMENT = 1_000_000;

test.each([
  ['10 ms before the moment', MOMENT - 10, true],
  ['11 ms before the moment', MOMENT - 11, false],
  ['after the moment', MOMENT + 5001, true],
  ['at a whole second, 2 s before the moment', MOMENT - 2000, true],
  ['at a whole second, 3 s before the moment', MOMENT - 3000, false],
  ['in the far future', 9e12 + 1, false],
])('whether a file that changed %s is freshly changed', (_, time, expected) => {
  expect(isFreshlyChanged({ ctimeMs: BigInt(time), ctimeNs: BigInt(time) * 1_000_000n }, MOMENT)).toBe(expected);
});

test('the owner and whoever may read get the execute bit', () => {
  expect([0o644, 0o640, 0o200].map(withRunBits)).toEqual([0o755, 0o750, 0o300]);
});

test('the ancestors of a path end at the root', () => {
  expect([ancestorsOf('/a/b/c'), ancestorsOf('/')]).toEqual([['/a/b', '/a', '/'], []]);
});

test('subfolders leave out files, links and hidden folders', () => {
  const folder = folderWith({ 'b/x': '', 'a/x': '', '.c/x': '', d: '' });
  symlinkSync('a', `${folder}/e`);
  expect(listSubfolders(folder)).toEqual(['a', 'b']);
});

test('a link is the same file as its target, and a missing file is not the same as itself', () => {
  const folder = folderWith({ a: '', b: '' });
  symlinkSync('a', `${folder}/link`);
  expect(['link', 'b'].map((name) => isSameFile(`${folder}/a`, `${folder}/${name}`))).toEqual([true, false]);
  expect(isSameFile('/nowhere', '/nowhere')).toBe(false);
});

test('a failed replacement leaves the old file and no draft', () => {
  const folder = folderWith({ a: 'old' });
  const fail = (draft) => {
    writeFileSync(draft, 'half');
    throw new Error('full');
  };
  expect(() => replaceByRename(`${folder}/a`, fail)).toThrow('full');
  expect([readdirSync(folder), readFileSync(`${folder}/a`, 'utf8')]).toEqual([['a'], 'old']);
});
