import { describeContract } from './suite.ts';

describeContract('poly', 'ocaml', 'sbcl', 'guile', 'swipl', 'lua', 'gforth', 'escript', 'sqlite3', 'm4');
