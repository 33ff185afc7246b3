import { expect, test } from 'vitest';
import {
  countWord,
  findCall,
  finishAt,
  isInCode,
  withoutComments,
} from '../../../../../../src/drivers/jvm/jshell/editor/code.ts';
import { cursorIn } from '../../../../support/analyzer.ts';

test.each([
  ['a line comment becomes spaces', 'a //b\nc', 'a    \nc'],
  ['a block comment keeps its line breaks', 'a/*\n*/b', 'a  \n  b'],
  ['a string becomes quotation marks', 'a"//"b', 'a""""b'],
  ['a character becomes quotation marks', "a'('b", 'a"""b'],
  ['a wildcard in a command starts no comment', ' /env -c lib/*\na /**/', ' /env -c lib/*\na     '],
])('without comments: %s', (_, text, code) => {
  expect(withoutComments(text)).toBe(code);
});

test.each([
  ['just before a comment', 'a |// b', true],
  ['at the end of a line comment', '// b|\n', false],
  ['on the line after a comment', '// b\n|', true],
  ['inside a string', '"a|"', false],
  ['just after a string', '"a"|', true],
  ['just after a block comment', '/**/|', true],
  ['in a command', '/exit a|b', true],
])('whether the cursor is in code %s', (_, marked, expected) => {
  const { text, offset } = cursorIn(marked);
  expect(isInCode(text, offset)).toBe(expected);
});

test.each([
  ['counts whole words only', 'a a$ aé a1 _a a', 2],
  ['passes over comments and strings', 'a "a" // a', 1],
  ['finds none in a text without words', '', 0],
])('countWord %s', (_, text, count) => {
  expect(countWord(text, 'a')).toBe(count);
});

test.each([
  ['counts the commas before the cursor', 'f(a, b, |c, d)', { offset: 1, commaCount: 2 }],
  ['is the innermost call', 'f(a, g(|', { offset: 6, commaCount: 0 }],
  ['has no commas of closed brackets or strings', 'f(g(a, b), {c, d}, "," |', { offset: 1, commaCount: 2 }],
  ['is none after the closing bracket', 'f(a)|', undefined],
  ["is none in a lambda's block", 'f(() -> { |', undefined],
  ['is none in an index', 'f(a[|', undefined],
])('the open call %s', (_, marked, call) => {
  const { text, offset } = cursorIn(marked);
  expect(findCall(text, offset)).toEqual(call && { ...call, closer: ')' });
});

test.each([
  ['ends a statement', 'a.|\nint b;', 'a.$;\nint b;'],
  ['ends the statement after the rest of its line', 'a.|b() // c', 'a.$b(); // c'],
  ['adds no second semicolon', 'a.|;', 'a.$;'],
  ['closes brackets from the inside', 'f(a[b.|\nint c;', 'f(a[b.$]);\nint c;'],
  ['closes a block', 'void f() { a.|', 'void f() { a.$;};'],
  ['closes a bracket that a brace has skipped', '{ f(a.|\n}', '{ f(a.$);\n}'],
  ['closes the inner of two brackets of a kind', 'f(g(a.|\n);', 'f(g(a.$)\n);'],
  ['adds no semicolon inside arguments', 'f(a.|\n)', 'f(a.$\n)'],
  ['adds no semicolon after an opening brace', 'if (a.|) {\n}', 'if (a.$) {\n}'],
  ['adds no semicolon after a closing brace', '{ a.| }', '{ a.$ }'],
  ['adds no semicolon after a comma', 'int a = b.|,\nc;', 'int a = b.$,\nc;'],
])('finishing the code at the cursor %s', (_, marked, finished) => {
  const { text, offset } = cursorIn(marked);
  expect(finishAt(text, offset)).toBe(finished);
});

test.each(['.b()', '{}', '? b', ': b', '+ b', '&& b', '|| b'])(
  'no semicolon is added above a line that goes on with %s',
  (next) => {
    expect(finishAt(`a\n  ${next}`, 1)).toBe(`a$\n  ${next}`);
  },
);
