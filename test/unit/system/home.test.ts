import { expect, test } from 'vitest';
import { canWriteIn, isWritable } from '../../../src/system/home.ts';
import { folderWith } from '../support/folder.ts';

test('a missing folder can be written if the nearest folder above it can', () => {
  const folder = folderWith();
  expect([canWriteIn(`${folder}/a/b`), isWritable(`${folder}/a/b`)]).toEqual([true, false]);
});
