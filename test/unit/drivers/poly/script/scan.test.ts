import { expect, test } from 'vitest';
import { blankShebang, DECLARATION, scan, unitsOf } from '../../../../../src/drivers/poly/script/scan.ts';

test.each([
  ['keeps a long name whole', "List.map f' 0w1", ['List.map', "f'", '0w1']],
  ['keeps a type variable whole', "'a_1 list", ["'a_1", 'list']],
  ['takes each symbol alone', 'a::_', ['a', ':', ':', '_']],
  ['skips nested comments', 'a (* b (* c *) d *) e', ['a', 'e']],
  ['takes (*) for the start of a comment', 'a (*) b *) c', ['a', 'c']],
  ['sees no comment in a string', '"(*" a', ['"(*"', 'a']],
  ['sees no string in a comment', '(* " *) a', ['a']],
  ['reads past an escaped quote', String.raw`"a\"b" c`, [String.raw`"a\"b"`, 'c']],
  ['ends a string after a gap', '"a\\ \n \\" b', ['"a\\ \n \\"', 'b']],
  ['ends a string after a control character', String.raw`"\^\" b`, [String.raw`"\^\"`, 'b']],
  ['ends an open string with its line', '"a b\nc', ['"a b', 'c']],
])('the scanner %s', (_, text, words) => expect(scan(text).tokens.map((token) => token.text)).toEqual(words));

test('a token has its offset', () => expect(scan('a (* b *) c').tokens.map(({ start }) => start)).toEqual([0, 10]));

test('a token says what is open around it', () =>
  expect(scan('local val a = [(b').tokens.at(-1).within).toEqual(['local', '[', '(']));

test.each(['( )', '[ ]', '{ }', 'let end', 'local end', 'struct end', 'sig end', 'abstype end'])(
  '`%s` opens and closes',
  (pair) => {
    const [opener, closer] = pair.split(' ');
    expect(scan(`${opener} a ${closer} b`).tokens.map(({ within }) => within)).toEqual([[], [opener], [opener], []]);
  },
);

test('a name that contains a keyword neither opens nor closes', () =>
  expect(scan('(letter append ending outlet a').tokens.at(-1).within).toEqual(['(']));

test.each([
  ['are cut at top-level semicolons', 'a; b', ['a', ' b'], false],
  ['are not cut within brackets or blocks', '(a; b) let in a; b end', ['(a; b) let in a; b end'], false],
  ['may end in an open comment', 'a; (* b', ['a', ' (* b'], true],
  ['may end in an open block', 'struct a;', ['struct a;'], true],
])('units %s', (_, text, pieces, isUnfinished) => {
  const units = unitsOf(text);
  expect([units.map(({ start, end }) => text.slice(start, end)), units.at(-1).isUnfinished]).toEqual([
    pieces,
    isUnfinished,
  ]);
});

test('a unit has its tokens without the semicolon', () =>
  expect(unitsOf('a b;; c').map(({ tokens }) => tokens.map(({ text }) => text))).toEqual([['a', 'b'], [], ['c']]));

test.each(
  'val fun type datatype abstype exception local open infix infixr nonfix structure signature functor'.split(' '),
)('%s starts a declaration', (word) => expect(word).toMatch(DECLARATION));

test.each(['and', 'value', 'eval'])('%s starts no declaration', (word) => expect(word).not.toMatch(DECLARATION));

test.each([
  ['a shebang line becomes spaces', '#!a\nb', '   \nb'],
  ['a byte order mark becomes spaces', '\xEF\xBB\xBF#!a\nb', '      \nb'],
  ['a later #! stays', 'a\n#!b', 'a\n#!b'],
])('%s', (_, text, expected) => expect(blankShebang(text)).toBe(expected));
