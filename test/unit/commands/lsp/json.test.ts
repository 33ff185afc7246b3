import { expect, test } from 'vitest';
import { rewrite } from '../../../../src/commands/lsp/json.ts';

const doubled = (json) => rewrite(json, (_, value) => (typeof value === 'number' ? value * 2 : value));

test('values are changed at any depth', () =>
  expect(doubled({ a: [1, { b: 2 }], c: null })).toEqual({ a: [2, { b: 4 }], c: null }));
test.each(['data', 'arguments'])("a server's own %s is not changed", (key) =>
  expect(doubled({ [key]: [1] })).toEqual({ [key]: [1] }),
);
test('a value gets its key, and an item of a list gets the empty key', () =>
  expect(rewrite({ a: 0, b: [0] }, (key, value) => (value === 0 ? key : value))).toEqual({ a: 'a', b: [''] }));
