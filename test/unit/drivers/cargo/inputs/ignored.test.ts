import { expect, test } from 'vitest';
import { groupUnnamed } from '../../../../../src/drivers/cargo/inputs/ignored.ts';

test('ignored names are grouped by folder', () => {
  expect(Object.fromEntries(groupUnnamed(['/c/a', '/c/d/b', '/c/c'], 'let a;'))).toEqual({
    '/c': ['a', 'c'],
    '/c/d': ['b'],
  });
});

test.each([
  ['a whole literal', '/c/dist', 'read!("dist")'],
  ['a part of a path in a literal', '/c/dist', 'read!("../dist/n")'],
  ['.env', '/c/.env', ''],
  ['a name with a star', '/c/a*', ''],
])('%s is never ignored', (_, path, code) => expect(groupUnnamed([path], code).size).toBe(0));
