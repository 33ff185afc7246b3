import { expect, test } from 'vitest';
import { decode, isBinary } from '../../../src/invocation/decode.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['plain UTF-8 is unchanged', 'é\nb\n', 'é\nb\n', []],
  ['a UTF-8 BOM is removed', '\uFEFFa\n', 'a\n', ['bom']],
  ['CRLF on line 1 converts every line', 'a\r\nb\nc\r\n', 'a\nb\nc\n', ['crlf']],
  ['CRLF on line 2 counts when line 1 was fixed', 'a\nb\r\nc\r\n', 'a\nb\nc\n', ['crlf']],
  ['CRLF from line 3 on is data', 'a\nb\nc\r\n', 'a\nb\nc\r\n', []],
  ['CR ends lines in a file without LF', 'a\rb\r', 'a\nb\n', ['cr']],
  ['CR is data in a file with LF', '\na\rb', '\na\rb', []],
  ['a single unended line has no quirk', 'a', 'a', []],
  ['a BOM and CRLF are both reported', '\uFEFFa\r\n', 'a\n', ['bom', 'crlf']],
  ['UTF-16LE is known by its BOM', utf16('\uFEFFé\n'), 'é\n', ['utf-16']],
  ['UTF-16BE is known by its BOM', utf16('\uFEFFé\n').swap16(), 'é\n', ['utf-16']],
  ['UTF-16LE is known by its shebang', utf16('#!a'), '#!a', ['utf-16']],
  ['UTF-16BE is known by its shebang', utf16('#!a').swap16(), '#!a', ['utf-16']],
  ['an odd last byte of UTF-16 is dropped', Buffer.of(0xfe, 0xff, 0, 0x61, 0), 'a', ['utf-16']],
])('%s', (_, saved, text, quirks) => {
  expect(decode(Buffer.from(saved))).toEqual({ bytes: Buffer.from(text), quirks });
});

test('bytes that are not UTF-8 survive the conversion of line ends', () => {
  expect([...decode(Buffer.of(0xe9, 13, 10)).bytes]).toEqual([0xe9, 10]);
});

test('a file is binary if it has a NUL in its first 8,000 bytes', () => {
  expect([7999, 8000].map((offset) => isBinary(Buffer.from(`${'a'.repeat(offset)}\0`)))).toEqual([true, false]);
});
