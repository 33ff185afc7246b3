import { describeDifferential } from './suite.ts';

describeDifferential('poly', 'ocaml', 'sbcl', 'guile', 'swipl', 'lua', 'gforth', 'escript', 'sqlite3', 'm4');
