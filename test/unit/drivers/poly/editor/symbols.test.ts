import { expect, test } from 'vitest';
import { symbolsOf } from '../../../../../src/drivers/poly/editor/symbols.ts';
import { Program } from '../../../../../src/drivers/poly/script/program.ts';
import { probeWith } from '../../../support/job.ts';
import { range } from '../../../support/ranges.ts';

// The program is "fun f x = x\n" + "val it = 1\n".
const PROGRAM = new Program('/s', Buffer.from('fun f x = x;1'), '/', probeWith());
const F = { start: 4, end: 11, name: { start: 4, end: 5 }, kind: 'function', type: "'a ->\n  'a", members: [] };

test('a binding is a symbol, with its type on one line', () =>
  expect(symbolsOf([F], PROGRAM, '/s')).toEqual([
    {
      name: 'f',
      kind: 12,
      detail: "'a -> 'a",
      range: range(0, 4, 0, 11),
      selectionRange: range(0, 4, 0, 5),
      children: [],
    },
  ]));
test('members are children', () =>
  expect(symbolsOf([{ ...F, kind: 'structure', members: [F] }], PROGRAM, '/s')).toMatchObject([
    { kind: 2, children: [{ name: 'f' }] },
  ]));
test("another file's binding is no symbol", () => expect(symbolsOf([F], PROGRAM, '/other')).toEqual([]));
test("an expression's `it` is no symbol", () =>
  expect(symbolsOf([{ ...F, name: { start: 16, end: 18 } }], PROGRAM, '/s')).toEqual([]));
