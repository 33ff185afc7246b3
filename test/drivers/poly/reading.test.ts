import { describe, expect, test } from 'vitest';
import { typedNameAtEnd } from '../../../src/drivers/poly/editor/completion.ts';
import { endingOf } from '../../../src/drivers/poly/editor/gaps.ts';
import { scan, unitsOf } from '../../../src/drivers/poly/script/scan.ts';
import { lineOfUncalledMain } from '../../../src/drivers/poly/script/uncalled-main.ts';

describe('the scanner', () => {
  test.for([
    ['keeps a long name whole', "List.map f' 0w1", ['List.map', "f'", '0w1']],
    ['skips nested comments', 'a (* b (* c *) d *) e', ['a', 'e']],
    ['sees no comment in a string', '"(*" a', ['"(*"', 'a']],
    ['sees no string in a comment', '(* " *) a', ['a']],
    ['reads past an escaped quote', String.raw`"a\"b" c`, [String.raw`"a\"b"`, 'c']],
    ['ends a string after a gap', '"a\\ \n \\" b', ['"a\\ \n \\"', 'b']],
    ['ends a string after a control character', String.raw`"\^\" b`, [String.raw`"\^\"`, 'b']],
  ])('%s', ([, text, words]) => expect(scan(text).tokens.map((token) => token.text)).toEqual(words));

  test('says what is open around a token', () =>
    expect(scan('local val a = [(b').tokens.at(-1).within).toEqual(['local', '[', '(']));

  test.for([
    ['cuts at top-level semicolons', 'a; b', ['a', ' b'], false],
    ['does not cut within brackets or blocks', '(a; b) let in a; b end', ['(a; b) let in a; b end'], false],
    ['notices an open comment', 'a; (* b', ['a', ' (* b'], true],
    ['notices an open block', 'struct a;', ['struct a;'], true],
  ])('%s', ([, text, pieces, isUnfinished]) => {
    const units = unitsOf(text);
    expect([units.map(({ start, end }) => text.slice(start, end)), units.at(-1).isUnfinished]).toEqual([
      pieces,
      isUnfinished,
    ]);
  });
});

test.for([
  ['at the top level', '\nfun main () = ()', 2],
  ['that calls only itself', 'fun main () = main ()', 1],
  ['within local', 'local in val main = fn () => () end', 1],
  ['that only a comment and a string name', 'fun main () = (); (* main *) "main"', 1],
  ['that is called', 'fun main () = ()\nval () = main ()', undefined],
  ['that is exported', 'fun main () = (); PolyML.export ("x", main)', undefined],
  ['in a structure', 'structure M = struct fun main () = () end', undefined],
])('the line of an uncalled main, for one %s', ([, text, line]) => expect(lineOfUncalledMain(text)).toBe(line));

test.for([
  ['a plain name', 'val x = ma', { qualifier: '', prefix: 'ma' }],
  ['a member', 'OS.Path.jo', { qualifier: 'OS.Path.', prefix: 'jo' }],
  ['a dot', 'f List.', { qualifier: 'List.', prefix: '' }],
  ['a space', 'f ', { qualifier: '', prefix: '' }],
  ['a comment', '(* List.', undefined],
  ['a string', 'print "List.', undefined],
  ['a number', 'f 12', undefined],
  ['a type variable', "x : 'a", undefined],
  ['a new name', 'fun ma', undefined],
])('the typed name, at the end of %s', ([, text, typed]) => expect(typedNameAtEnd(text)).toEqual(typed));

test.for([
  ['val x = f (a, b)', ''],
  ['val x = f ([a', '] )'],
  ['structure S = struct fun f x = let val y = 1', 'in () end end'],
  ['val x = let in if a then (b', ') else () end'],
  ['val x = case f a', 'of _ => ()'],
  ['local datatype t = A of int', 'in end'],
])('the ending of `%s` is `%s`', ([text, ending]) => expect(endingOf(text)).toBe(ending));
