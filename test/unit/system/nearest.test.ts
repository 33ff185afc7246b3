import { expect, test } from 'vitest';
import { nearest } from '../../../src/system/nearest.ts';

test.each([
  ['case does not count', 'GO', 'go'],
  ['two letters allow no typo', 'ga', undefined],
  ['three letters allow one typo', 'lux', 'lua'],
  ['four letters do not allow two', 'pxxy', undefined],
  ['swapped letters are one typo', 'ploy', 'poly'],
  ['five letters allow two typos', 'shelx', 'jshell'],
  ['three typos are too many', 'jshxxx', undefined],
  ['the nearer of two wins', 'jshel', 'jshell'],
])('%s', (_, word, meant) => {
  expect(nearest(word, ['go', 'lua', 'poly', 'jsh', 'jshell'])).toBe(meant);
});
