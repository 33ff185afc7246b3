import { expect, test } from 'vitest';
import { remarksOf } from '../../../../../src/drivers/poly/check/compile.ts';

const records = (...fields) => fields.map((field) => `${field}\0`).join('');

test('each record of four fields is a remark, with its text trimmed', () =>
  expect(remarksOf(records('error', 10, 12, 'two\nlines\n', 'parsed', 0, 20, ''))).toEqual([
    { kind: 'error', start: 10, end: 12, text: 'two\nlines' },
    { kind: 'parsed', start: 0, end: 20, text: '' },
  ]));

test('a record that is cut short is no remark', () => expect(remarksOf(`${records('error', 1, 2)}cut`)).toEqual([]));
