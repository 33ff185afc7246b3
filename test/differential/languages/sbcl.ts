/** SBCL writes its buffer again if the signal comes before a flush has returned, so this goes past the buffer. */
const WAIT = '(progn (sb-unix:unix-write 1 (string-to-octets (format nil "READY~%")) 0 6) (sleep 600))';
const WITH_CLEANUP = (form) =>
  `(push (lambda () (write-line "hook")) *exit-hooks*)\n(unwind-protect ${form} (write-line "cleanup"))`;

export default {
  needs: ['sbcl'],
  file: 'script.lisp',
  stock: (path) => ['sbcl', '--script', path],
  env: { LC_ALL: 'C.UTF-8' },
  differences: {
    name: "The first element of `*posix-argv*` is the script's name.",
    signals:
      'An unhandled Ctrl-C, TERM or closed stdout ends the script by that signal, after its cleanup forms and exit hooks.',
    debugger:
      'An unhandled error is reported through `*invoke-debugger-hook*`, with its line and no backtrace. The stack is deeper.',
  },
  programs: {
    arguments: { code: '(print (rest *posix-argv*))', args: ['a b', '+', '', 'é'] },
    'its name': {
      code: '(princ (pathname-name (first *posix-argv*)))',
      differs: { because: 'name', stdout: 'script' },
    },
    'packages, readtables and declamations hold from form to form': {
      code: `(defpackage :tool (:use :cl))
(in-package :tool)
(set-macro-character #\\! (lambda (in char) (declare (ignore char)) (list 'not (read in))))
(setf *read-default-float-format* 'double-float)
(declaim (optimize (safety 0)))
(print (list *package* !nil (type-of 1.0) #.(package-name *package*)))`,
    },
    'load, eval-when and the load variables': {
      code: `(eval-when (:compile-toplevel) (print :compile))
(eval-when (:execute) (print :execute))
(load (merge-pathnames "lib/mine" *load-truename*))
(print (list *package* *load-pathname* *load-truename* *compile-file-pathname* *default-pathname-defaults*))`,
      files: { 'lib/mine.lisp': '(in-package :sb-ext) (print *load-truename*)' },
    },
    'require and compile-file': {
      code: `(require :sb-posix)
(print (plusp (sb-posix:getpid)))
(print (rest (multiple-value-list (compile-file "bad.lisp" :verbose nil))))`,
      files: { 'bad.lisp': '(defun f () (let ((1 2)) 3))' },
    },
    'it handles a form that does not compile': {
      code: "(print (handler-case (eval '(let ((1 2)) 3)) (error () :caught)))",
      prints: /CAUGHT/,
    },
    'a malformed function that is never called': {
      code: '(defun never () (let ((a 1 2)) a))\n(print :done)',
      complains: /caught ERROR/,
    },
    'warnings, signals and restarts': {
      code: `(warn "careful")
(signal 'error)
(print (handler-bind ((error (lambda (c) (use-value 5 c)))) (symbol-value 'unbound)))
(print (remove-duplicates (mapcar #'restart-name (compute-restarts))))`,
      complains: /careful/,
    },
    'its own debugger hook': {
      code: '(setf *invoke-debugger-hook* (lambda (c hook) (declare (ignore hook)) (princ c) (exit :code 6)))\n(error "boom")',
      status: 6,
    },
    'an error runs the cleanup and the hooks': {
      code: `#| a\nblock |# #+nil (left\nout) #-sbcl too\n${WITH_CLEANUP('(error "boom")')}`,
      status: 1,
      prints: 'cleanup\nhook\n',
      complains: /script\.lisp:6: boom/,
    },
    'exit runs them too': { code: WITH_CLEANUP('(exit :code 3)'), status: 3 },
    'an error in a thread': {
      code: '(print :before)\n(sb-thread:join-thread (sb-thread:make-thread (lambda () (error "boom"))))',
      status: 1,
      complains: /boom/,
    },
    'the end of stdin ends a filter': { code: '(loop (write-line (read-line)))', input: 'a\nb\n' },
    'the end of another stream is an error': {
      code: '(print :before)\n(read-from-string "(")',
      status: 1,
      complains: /script\.lisp:3: end of file/,
    },
    'it handles Ctrl-C': {
      code: `(handler-case ${WAIT} (sb-sys:interactive-interrupt () (print :handled)))`,
      signal: 'SIGINT',
      prints: /HANDLED/,
    },
    'it handles TERM': {
      code: `(sb-sys:enable-interrupt sb-unix:sigterm (lambda (&rest details) (declare (ignore details)) (exit :code 9 :abort t)))\n${WAIT}`,
      signal: 'SIGTERM',
      status: 9,
    },
    'an unhandled Ctrl-C': {
      code: WITH_CLEANUP(WAIT),
      signal: 'SIGINT',
      status: 1,
      prints: 'READY\ncleanup\nhook\n',
      differs: { because: 'signals', status: 130 },
    },
    'a write to a child that has exited': {
      code: `(defun poke ()
  (let ((child (run-program "/usr/bin/true" () :input :stream :wait nil)))
    (process-wait child)
    (write-line "x" (process-input child))
    (finish-output (process-input child))))
(print (handler-case (poke) (stream-error () :handled)))
(poke)`,
      status: 1,
      prints: /HANDLED/,
      complains: /script\.lisp:8: .*Broken pipe/s,
    },
    'what a script can see': {
      code: `(print (sort (mapcar #'package-name (list-all-packages)) #'string<))
(print (sort (loop for symbol being the present-symbols of :cl-user collect symbol) #'string<))
(print (list *features* *modules* *exit-hooks* *init-hooks* *debugger-hook* *break-on-signals* *evaluator-mode*
             *muffled-warnings* *print-pretty* *load-verbose* (readtable-case *readtable*)
             (stream-external-format sb-sys:*stdout*) (eq *standard-output* sb-sys:*stdout*)))
(describe-compiler-policy)`,
    },
    'the debugger hook': {
      code: '(princ (functionp *invoke-debugger-hook*))',
      differs: { because: 'debugger', stdout: 'T' },
    },
  },
};
