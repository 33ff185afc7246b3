import { expect, test } from 'vitest';
import { codeOf, declaredTypes, literalsGivenTo, namesIn, packageOf } from '../../../../src/drivers/jvm/source-text.ts';

test.each([
  ['a line comment', 'a// b\nc', 'a \nc'],
  ['each block comment', 'a/* b\n*/c/* d */e', 'a c e'],
  ['a string with an escaped quote', 'a"b\\"//"c', 'a c'],
  ['a quote as a character', `a'"'b'\\''c`, 'a b c'],
  ['each text block', 'a"""\n"b\\"""\n"""c"""\n"""', 'a c '],
  ['a shebang line', '#!/x/*\na', ' \na'],
])('%s is not code', (_, text, code) => expect(codeOf({ text })).toBe(code));

test.each([
  ['a dotted name', 'package a.b_1;', 'a.b_1'],
  ['blanks and other letters', ' \n package  é ;', 'é'],
  ['no declaration', 'class A {}', ''],
  ['a word that ends in package', 'mypackage a;', ''],
])('the package of a source with %s', (_, code, name) => expect(packageOf(code)).toBe(name));

test('each kind of type is declared', () => {
  expect(declaredTypes('class A { enum B {} } interface C$ {} record É() {} @interface E {}')).toEqual([
    'A',
    'B',
    'C$',
    'É',
    'E',
  ]);
});

test('a class literal and a longer word declare no type', () => {
  expect(declaredTypes('A.class instanceof B; subclass c;')).toEqual([]);
});

test('dotted names stay whole, and each is given once', () => {
  expect(namesIn('a.b.C x1 = $y + x1 + 2;')).toEqual(['a.b.C', 'x1', '$y']);
});

test.each([
  ['a first argument is found', 'Class.forName( "a.B", true)', ['a.B']],
  ['a call in a comment is not', '// forName("a")', []],
  ['a literal with an escape is not', 'forName("a\\n")', []],
  ['a longer method is not', 'myforName("a")', []],
  ['a second argument is not', 'forName(m, "a")', []],
])('of the literals given to a method, %s', (_, text, expected) =>
  expect(literalsGivenTo('forName', { text })).toEqual(expected),
);
