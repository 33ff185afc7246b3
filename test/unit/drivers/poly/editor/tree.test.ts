import { expect, test } from 'vitest';
import { covers, declarationOf, leavesOf, treesOf } from '../../../../../src/drivers/poly/editor/tree.ts';

const node = (start, depth) => ({ kind: 'node', start, end: start + 1, text: `${depth}` });
const shapeOf = (nodes) =>
  nodes.map(({ start, children }) => (children.length > 0 ? [start, shapeOf(children)] : start));
const leafWith = (kind, text) => treesOf([node(0, 0), node(1, 1), { kind, text, start: 7, end: 8 }])[0].children[0];

test('depths decide the parents', () =>
  expect(shapeOf(treesOf([node(0, 0), node(1, 1), node(2, 2), node(3, 1), node(4, 0)]))).toEqual([
    [0, [[1, [2]], 3]],
    4,
  ]));
test('a node whose parent was not printed is a root', () =>
  expect(shapeOf(treesOf([node(0, 5), node(1, 3)]))).toEqual([0, 1]));
test('leaves come in order', () =>
  expect(shapeOf(leavesOf(treesOf([node(0, 0), node(1, 1), node(2, 2), node(3, 1)])))).toEqual([2, 3]));
test('a type belongs to the last node', () => expect(leafWith('type', 'badge list').type).toBe('badge list'));
test('the type of an error is dropped', () => expect(leafWith('type', 'bad list').type).toBeUndefined());
test('a name of the program has a declaration', () =>
  expect(declarationOf(leafWith('declaredAt', 'program'))).toEqual({ start: 7, end: 8 }));
test('a name of the basis has no declaration', () =>
  expect(declarationOf(leafWith('declaredAt', 'basis'))).toBeUndefined());
test('a span covers its start, and not its end', () =>
  expect([0, 1, 2, 3].map((at) => covers({ start: 1, end: 3 }, at))).toEqual([false, true, true, false]));
