import { expect, test } from 'vitest';
import { fillCommand, findBrokenLimit } from '../../../src/launch/fill-command.ts';
import { once, perArgument, plainCommand, verbatim } from '../../../src/plan/command.ts';

const filled = (parts, words = ['a b', "é'"]) => fillCommand({ parts, escapes: new Map([[39, "''"]]) }, words);

test.each([
  ['%v is each argument', perArgument('word', '+%v'), ['+a b', "+é'"]],
  ['%e is each argument, escaped', perArgument('word', '%e'), ['a b', "é''"]],
  ['%n counts from 1, and %c is the count', perArgument('word', '%n/%c'), ['1/2', '2/2']],
  ["%f is the document's path", once('word', '%f'), ['/dev/fd/3']],
  ['verbatim text comes out unchanged', once('word', verbatim('100%v%%')), ['100%v%%']],
])('%s', (_, part, words) => {
  expect(filled([part])).toEqual({ words, variables: {}, document: undefined });
});

test('a plain command has its program, its words and then the arguments', () => {
  expect(fillCommand(plainCommand('/a', ['%v']), ['%c', '']).words).toEqual(['/a', '%v', '%c', '']);
});

test("a variable's name ends at the first equals sign", () => {
  expect(filled([perArgument('variable', 'A%n=%v')], ['b=c']).variables).toEqual({ A1: 'b=c' });
});

test('the document joins its parts in order', () => {
  const parts = [once('document', '['), perArgument('document', '%v,'), once('document', ']')];
  expect(`${filled(parts, ['a', 'b']).document}`).toBe('[a,b,]');
});

test.each([
  ['allowed characters break no limit', ['01', ''], undefined],
  ['one other character breaks the limit on characters', ['0', '12'], 'digits'],
  ['bytes that are not UTF-8 break the first limit', [[0xff]], 'text'],
])('%s', (_, words, message) => {
  const argumentLimits = [
    { allowed: '', message: 'text' },
    { allowed: '01', message: 'digits' },
  ];
  expect(
    findBrokenLimit(
      { argumentLimits },
      words.map((word) => Buffer.from(word)),
    ),
  ).toBe(message);
});
