import { expect, test } from 'vitest';
import { fill, fillWords } from '../../../src/profile/placeholders.ts';

test.each([
  ['a placeholder is replaced each time', '{a} {a}', { a: 'x' }, 'x x'],
  ['an empty value counts', '<{a}>', { a: '' }, '<>'],
  ['a placeholder without a value stays', '{b:c} {constructor}', {}, '{b:c} {constructor}'],
  ['a value is not filled in again', '{a}', { a: '{b}$&', b: 'x' }, '{b}$&'],
  ['doubled braces and a variable stay', '{{a}} ${a}', { a: 'x' }, '{{a}} ${a}'],
  ['the filter c writes octal, and leaves UTF-8', '{a:c}', { a: 'a_1 ./-"\n\x7fÀ' }, 'a_1 ./-\\042\\012\\177À'],
  ['the filter decimal escapes UTF-8 too', '{a:decimal}', { a: 'a"é' }, 'a\\034\\195\\169'],
  ['the filter json leaves UTF-8', '{a:json}', { a: 'a"\x7fÀ' }, 'a\\u0022\\u007fÀ'],
  ['the filter sql doubles single quotes only', '{a:sql}', { a: `'"\\` }, `''"\\`],
  ['the filter hex writes every byte', '{a:hex}', { a: '\x01aé' }, '0161c3a9'],
  ['the filter line changes nothing', '{a:line}', { a: '"é' }, '"é'],
  ['a line break needs no filter', '{a}', { a: '\n' }, '\n'],
])('%s', (_, text, values, expected) => {
  expect(fill(text, values)).toBe(expected);
});

test.each(['\n', '\r'])('the filter line refuses %j', (a) => {
  expect(() => fill('{a:line}', { a })).toThrow('cannot take a line break');
});

test('{options} becomes one word for each option, and options are not filled in', () => {
  expect(fillWords(['{a}', '{options}', 'z'], { a: 'x' }, ['-b c', '{a}'])).toEqual(['x', '-b c', '{a}', 'z']);
});
