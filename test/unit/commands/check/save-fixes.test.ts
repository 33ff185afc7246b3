import { linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { saveFixes } from '../../../../src/commands/check/save-fixes.ts';
import { folderWith } from '../../support/folder.ts';

const FIXED = { bytes: Buffer.from('new'), mode: 0o750 };
const stateOf = (path) => [readFileSync(path, 'utf8'), statSync(path).mode & 0o777];

test('a fix is saved through a symbolic link, which stays a link', () => {
  const folder = folderWith({ real: 'older' });
  symlinkSync('real', `${folder}/link`);
  saveFixes(`${folder}/link`, FIXED);
  expect([stateOf(`${folder}/real`), lstatSync(`${folder}/link`).isSymbolicLink()]).toEqual([['new', 0o750], true]);
});

test('a fix reaches the other hard link, and leaves no backup', () => {
  const folder = folderWith({ one: 'older' });
  linkSync(`${folder}/one`, `${folder}/two`);
  saveFixes(`${folder}/one`, FIXED);
  expect([stateOf(`${folder}/two`), readdirSync(folder).sort()]).toEqual([
    ['new', 0o750],
    ['one', 'two'],
  ]);
});

test('a fix of the mode alone keeps the same file', () => {
  const path = `${folderWith({ s: 'new' })}/s`;
  const { ino } = statSync(path);
  saveFixes(path, FIXED);
  expect([stateOf(path), statSync(path).ino]).toEqual([['new', 0o750], ino]);
});
