import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { takeInventory } from '../../../src/cache/inventory.ts';
import { folderWith } from '../support/folder.ts';

test('only names of our own making are listed, with the size of all their files', () => {
  const root = folderWith({
    'entries/0000000a-x/a': '12',
    'entries/0000000a-x/b/c': '3',
    'entries/notes': '',
    'plans/0000000a.txt': '',
    'records/0000000a.lock': '',
  });
  expect(
    takeInventory(root)
      .map(({ name, bytes }) => `${name} ${bytes}`)
      .sort(),
  ).toEqual(['0000000a-x 3', '0000000a.lock 0']);
});

test("a plan's use counts for the entry that it names, and for that entry's record", () => {
  const files = {
    'plans/00000001': '/entries/0000000a-x/a',
    'records/0000000a': '0000000a-x',
    'entries/0000000a-x': '',
    'entries/0000000b-y': '',
  };
  const root = folderWith(files);
  for (const [index, seconds] of [9, 1, 1, 5].entries()) utimesSync(join(root, Object.keys(files)[index]), 0, seconds);
  expect(takeInventory(root).map(({ name, lastUsed }) => `${name} ${lastUsed}`)).toEqual([
    '0000000b-y 5000',
    '00000001 9000',
    '0000000a 9000',
    '0000000a-x 9000',
  ]);
});
