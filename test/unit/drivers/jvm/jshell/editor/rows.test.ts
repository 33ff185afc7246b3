import { expect, test } from 'vitest';
import { rowsOf, spanOf } from '../../../../../../src/drivers/jvm/jshell/editor/rows.ts';
import { answerOf } from '../../../../support/analyzer.ts';

test('each pair with the first key begins a row', () => {
  const rows = [{ name: 'a', kind: 'FIELD' }, { name: 'b' }];
  expect(rowsOf(answerOf(...rows), 'name')).toEqual(rows);
});

test('a pair before the first row is dropped', () => {
  expect(rowsOf(answerOf({ kind: 'FIELD' }, { name: 'a' }), 'name')).toEqual([{ name: 'a' }]);
});

test('a span has two positions, and a path that may have spaces', () => {
  expect(spanOf('1 2 3 4 /a b')).toEqual({
    path: '/a b',
    range: { start: { line: 1, character: 2 }, end: { line: 3, character: 4 } },
  });
});
