import { expect, test } from 'vitest';
import { requireUsablePath } from '../../../../../src/drivers/jvm/toolkit/toolkit.ts';

test.each([':', '='])('Java cannot use a cache whose path has %s', (character) => {
  expect(() => requireUsablePath(`/a${character}b`)).toThrow('Java cannot use a cache');
});

test('Java can use a cache whose path has a space', () => {
  expect(() => requireUsablePath('/a b')).not.toThrow();
});
