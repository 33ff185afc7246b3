import { check, containing } from './check.ts';

check('sbcl')('sbcl fails on reading past the end of stdin', '(read-line)', {
  status: 1,
  stderr: containing('@s:2: end of file'),
});
check('sbcl')(
  'sbcl allows forward references and handled errors',
  '(defun a () (b)) (defun b () (ignore-errors (read-line))) (princ (a))',
  { stdout: 'NIL' },
);
