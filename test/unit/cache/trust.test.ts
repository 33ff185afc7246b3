import { expect, test } from 'vitest';
import { isWritableOnlyBy } from '../../../src/cache/trust.ts';

test.each([
  ['a listed owner', { uid: 7, mode: 0o755 }, true],
  ['another owner', { uid: 8, mode: 0o700 }, false],
  ["the group's write bit", { uid: 7, mode: 0o720 }, false],
  ["the others' write bit", { uid: 7, mode: 0o702 }, false],
  ['no stats', undefined, false],
])('whether a file with %s is trusted', (_, stats, expected) => {
  expect(isWritableOnlyBy([0, 7], stats)).toBe(expected);
});
