import { describe, expect, test } from 'vitest';
import { annotateAsIntegers, checkProgram, isNonIntegerOperand } from '../../../../../src/drivers/poly/check/check.ts';
import { Program } from '../../../../../src/drivers/poly/script/program.ts';
import { probeWith } from '../../../support/job.ts';

const isOperand = (code, text = 'real', kind = 'type') =>
  isNonIntegerOperand({ kind, text, start: code.indexOf('x'), end: code.indexOf('x') + 1 }, code);

test.each(['x + 1', '1 - x', 'x*2', 'x < 1', '1 > x', '1 <= x', '1 >= x', '~x', 'x div 2', '1 mod x', 'abs x'])(
  'x is an overloaded operand in `%s`',
  (code) => expect(isOperand(code)).toBe(true),
);

test.each(['x / 2.0', 'x = 1', 'f x', 'fabs x', '1 + f x', 'f (x) + 1'])('x is no overloaded operand in `%s`', (code) =>
  expect(isOperand(code)).toBe(false),
);

test.each([
  ['a qualified type is doubtful', 'LargeInt.int', 'type', true],
  ['an integer is settled', 'int', 'type', false],
  ['a function is no number', 'real -> real', 'type', false],
  ['only a type counts', 'real', 'node', false],
])('for an operand, %s', (_, text, kind, expected) => expect(isOperand('x + 1', text, kind)).toBe(expected));

describe('annotating operands as integers', () => {
  const { annotated, originalOf } = annotateAsIntegers('a + bb; c', [
    { start: 4, end: 6 },
    { start: 0, end: 1 },
  ]);

  test('wraps each operand', () => expect(annotated).toBe('(a:int) + (bb:int); c'));

  test.each([
    ['the first bracket', 0, 0],
    ['the start of an operand', 1, 0],
    ['the end of an operand', 2, 1],
    ['the inside of an annotation', 5, 1],
    ['the text between operands', 8, 2],
    ['the inside of the second operand', 12, 5],
    ['the text after both', 20, 8],
  ])('maps %s back', (_, offset, original) => expect(originalOf(offset)).toBe(original));
});

describe('a check', () => {
  const remark = (kind, start, end, text = '') => ({ kind, start, end, text });
  const PARSED = remark('parsed', 0, 0);
  /** `answers` has the compiler's remarks on each text that the check may compile. */
  const check = (text, answers) =>
    checkProgram(new Program('/s', Buffer.from(text), '/', probeWith()), async (code, options) =>
      options?.isNarrow ? [] : answers[code],
    );

  test('of a program that parses has all its remarks', async () =>
    expect(await check('val a = b', { 'val a = b\n': [PARSED, remark('error', 8, 9)] })).toEqual([
      PARSED,
      remark('error', 8, 9),
    ]));

  test('reports a missing semicolon', async () =>
    expect(await check('f 1 val a = 1', { 'val it = f 1 ': [PARSED] })).toEqual([
      PARSED,
      remark('error', 13, 16, '; expected but val was found'),
    ]));

  test('has the first syntax error, and the remarks on the declarations above it', async () => {
    const answers = {
      'val a = b val c = )\n': [remark('error', 18, 19), remark('error', 19, 20)],
      'val a = b ': [PARSED, remark('error', 8, 9)],
    };
    expect(await check('val a = b val c = )', answers)).toEqual([
      PARSED,
      remark('error', 8, 9),
      remark('error', 18, 19),
    ]);
  });

  test('blames the keyword that follows an unfinished expression', async () => {
    const answers = { 'val it = 1 + ': [], 'val it = 1 + val\n': [remark('error', 13, 16)], '': [] };
    expect(await check('1 + val a = 1', answers)).toEqual([remark('error', 13, 16)]);
  });

  test('settles an overloaded operand at the end of its own unit', async () => {
    const answers = {
      'fun f x = ~x\nval y = f 2.0\n': [PARSED, remark('type', 11, 12, 'real')],
      'fun f x = ~x': [PARSED, remark('type', 11, 12, 'int')],
      'fun f x = ~(x:int)\nval y = f 2.0\n': [PARSED, remark('error', 27, 32)],
    };
    expect(await check('fun f x = ~x;val y = f 2.0', answers)).toEqual([PARSED, remark('error', 21, 26)]);
  });
});
