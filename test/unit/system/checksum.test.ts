import { expect, test } from 'vitest';
import { checksum, toHex, unorderedChecksum } from '../../../src/system/checksum.ts';

test.each([
  ['', '811c9dc5'],
  ['a', 'e40c292c'],
  ['foobar', 'bf9cf968'],
])('the checksum of "%s" is that of FNV-1a', (text, expected) => {
  expect(toHex(checksum(Buffer.from(text)))).toBe(expected);
});

test('a checksum can be continued', () => {
  expect(checksum(Buffer.from('bar'), checksum(Buffer.from('foo')))).toBe(0xbf9cf968);
});

test('a small sum has eight digits too', () => {
  expect(toHex(255)).toBe('000000ff');
});

test('an unordered checksum depends on the texts, but not on their order', () => {
  const sumOf = (letters) => unorderedChecksum([...letters].map((letter) => Buffer.from(letter)));
  expect(sumOf('ab')).toBe(sumOf('ba'));
  expect(sumOf('ab')).not.toBe(sumOf('ac'));
});
