import { expect, test } from 'vitest';
import { endingOf, gapsAt } from '../../../../../src/drivers/poly/editor/gaps.ts';

test.each([
  ['val x = f (a, b)', ''],
  ['val x = f ([a', '] )'],
  ['val x = {a = 1', '}'],
  ['structure S = struct fun f x = let val y = 1', 'in () end end'],
  ['signature S = sig', 'end'],
  ['val x = let in if a then (b', ') else () end'],
  ['val x = if a', 'then () else ()'],
  ['val x = case f a', 'of _ => ()'],
  ['val x = while a', 'do ()'],
  ['abstype t = A', 'with end'],
  ['local datatype t = A of int', 'in end'],
])('the ending of `%s` is `%s`', (text, ending) => expect(endingOf(text)).toBe(ending));

test('the gaps go from the word itself out to the start of the text', () => {
  const text = 'val a = 1 val b = let val c = word in c end';
  expect(gapsAt(text, 30, 34).map(({ before, after }) => `${before}HERE${after}`)).toEqual([
    'val a = 1 val b = let val c =  (let HERE in raise Match end)  in c end',
    'val a = 1 val b = let val c =  (let HERE in raise Match end) in () end',
    'val a = 1 val b = let val c = HERE in () end',
    'val a = 1 val b = let HERE in () end',
    'val a = 1 HERE ',
    'HERE ',
  ]);
});
