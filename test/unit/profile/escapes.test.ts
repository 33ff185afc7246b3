import { expect, test } from 'vitest';
import { escapesOfStyle } from '../../../src/profile/escapes.ts';

test('a style covers the bytes from 1 to 255', () => {
  expect([0, 1, 255].map((byte) => escapesOfStyle('hex').get(byte))).toEqual([undefined, '01', 'ff']);
});

test('an unknown style has no escapes', () => {
  expect(escapesOfStyle('toString')).toBeUndefined();
});
