import { expect, test } from 'vitest';
import { AnswerReader, encodeQuestion } from '../../../../../src/drivers/jvm/jshell/messages.ts';

test('a question ends with an empty key and its number', () => {
  expect(encodeQuestion([['ask', 'check']], 'n')).toBe('ask\0check\0\0n\0');
});

test('a NUL in a question becomes a space', () => {
  expect(encodeQuestion([['text', 'a\0b']], 'n')).toBe('text\0a b\0\0n\0');
});

const OUTPUT = 'name\0a\0example\0\0\0first\0\0second\0';
const ANSWERS = [
  {
    number: 'first',
    pairs: [
      ['name', 'a'],
      ['example', ''],
    ],
  },
  { number: 'second', pairs: [] },
];

test('two answers may come in one piece', () => {
  expect(new AnswerReader().read(OUTPUT)).toEqual(ANSWERS);
});

test('answers may be cut at any character', () => {
  const reader = new AnswerReader();
  expect([...OUTPUT].flatMap((character) => reader.read(character))).toEqual(ANSWERS);
});

test('an answer is not complete until its number has ended', () => {
  expect(new AnswerReader().read('name\0a\0\0first')).toEqual([]);
});
