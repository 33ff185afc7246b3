import { expect, test } from 'vitest';
import { canBeRunByHand } from '../../../../src/commands/cache/warm.ts';
import { callerWith } from '../../support/caller.ts';
import { folderWith } from '../../support/folder.ts';

test.each([
  ['a file with a known extension', true, 'a.c'],
  ['a file with a header line', true, 'headed'],
  ['a file with neither', false, 'notes.txt'],
  ['a missing file', false, 'missing.c'],
])('whether %s can be warmed: %s', (_, expected, name) => {
  const folder = folderWith({ 'a.c': '', headed: '// shebang-run: c\n', 'notes.txt': 'text' });
  expect(canBeRunByHand(`${folder}/${name}`, callerWith())).toBe(expected);
});
