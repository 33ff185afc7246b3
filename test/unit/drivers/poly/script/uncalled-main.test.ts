import { expect, test } from 'vitest';
import { findUncalledMain, lineOfUncalledMain } from '../../../../../src/drivers/poly/script/uncalled-main.ts';
import { jobOf } from '../../../support/job.ts';

test.each([
  ['at the top level', '\nfun main () = ()', 2],
  ['below a shebang line with a quote', '#!a "(*\nfun main () = ()', 2],
  ['that calls only itself', 'fun main () = main ()', 1],
  ['that calls itself below an inner declaration', 'fun main () = let val a = 1 in main () end', 1],
  ['within local', 'local in val main = fn () => () end', 1],
  ['after val rec', 'val rec main = fn () => ()', 1],
  ['after and', 'fun f () = ()\nand main () = ()', 2],
  ['that only a comment and a string name', 'fun main () = (); (* main *) "main"', 1],
  ['that hides a called main', 'fun main () = (); main ();\nfun main () = ()', 2],
])('a main %s is uncalled', (_, text, line) => expect(lineOfUncalledMain(text)).toBe(line));

test.each([
  ['that a value calls', 'fun main () = ()\nval () = main ()'],
  ['that an expression calls', 'fun main () = (); main ()'],
  ['that a function calls', 'fun main () = () fun f () = main ()'],
  ['that a function after and calls', 'fun main () = () and f () = main ()'],
  ['that a structure calls', 'fun main () = () structure S = struct val () = main () end'],
  ['that a functor calls', 'fun main () = () functor F () = struct val () = main () end'],
  ['that is exported', 'fun main () = (); PolyML.export ("x", main)'],
  ['in a structure', 'structure M = struct fun main () = () end'],
])('a main %s is not reported', (_, text) => expect(lineOfUncalledMain(text)).toBeUndefined());

test('--main counts as a call', () =>
  expect([[], ['--main']].map((options) => findUncalledMain(jobOf('fun main () = ()', { options })))).toEqual([
    1,
    undefined,
  ]));
