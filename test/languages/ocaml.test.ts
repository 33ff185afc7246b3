import { check, containing } from './check.ts';

check('ocaml')(
  'ocaml stops at an error in a used file',
  '#use "bad.ml";;\nprint_string "after"',
  { status: 2, stderr: containing('bad.ml", line 1') },
  { 'lib/bad.ml': 'let x = 1 + ""' },
);
