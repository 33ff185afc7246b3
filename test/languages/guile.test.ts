import { check } from './check.ts';

check('guile', 'guile|guile-3.0')(
  'guile accepts the !# line, macros and modules',
  '!#\n(use-modules (mine))\n(define-syntax-rule (twice x) (* 2 x))\n(display (twice (catch #t (lambda () (error "x")) (lambda _ n))))',
  { stdout: '8' },
  { 'lib/mine.scm': '(define-module (mine) #:export (n)) (define n 4)' },
);
