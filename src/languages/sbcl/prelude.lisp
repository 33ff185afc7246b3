;;;; Runs a Common Lisp script. Compiled once, then started as: sbcl OPTION... --script THIS +SOURCE +ARG...
;;;; The plus signs hide arguments such as --version from SBCL.

(defpackage :shebang-run (:use :common-lisp))
(in-package :shebang-run)

(defun read-text (file)
  (with-open-file (in (sb-ext:parse-native-namestring file) :external-format '(:utf-8 :replacement #\?))
    (let ((text (make-string (file-length in))))
      (subseq text 0 (read-sequence text in)))))

(defun skip-to-form (in)
  "Passes blanks and line comments, so that the position is that of the next form. False at the end."
  (let ((next (peek-char t in nil)))
    (cond ((eql next #\;) (read-line in nil) (skip-to-form in))
          (t next))))

(defun fail (path text position condition)
  (ignore-errors (finish-output *standard-output*))
  (format sb-sys:*stderr* "~&~a:~d: ~a~%" path (1+ (count #\Newline text :end position)) condition)
  (finish-output sb-sys:*stderr*)
  (sb-ext:exit :code 1))

(defun run (source path)
  (let* ((text (read-text source))
         (in (make-string-input-stream text))
         (position 0)
         (*package* (find-package :common-lisp-user))
         (*load-truename* (sb-ext:parse-native-namestring path))
         (*load-pathname* *load-truename*)
         (stop (lambda (condition &optional hook)
                 (declare (ignore hook))
                 (fail path text position condition)))
         (sb-ext:*invoke-debugger-hook* stop))
    (when (eql 0 (search "#!" text :end2 (min 2 (length text))))
      (read-line in))
    ;; SBCL would only warn of a malformed function, and --script takes the end of stdin for a reason to exit with 0.
    (handler-bind (((or sb-c:compiler-error stream-error) stop)
                   ((or style-warning sb-ext:compiler-note) #'muffle-warning))
      (do () ((not (skip-to-form in)))
        (setf position (file-position in))
        (eval (read in nil nil))))))

(defun main ()
  (let ((words (mapcar (lambda (word) (subseq word 1))
                       (remove-if-not (lambda (word) (eql 0 (position #\+ word))) sb-ext:*posix-argv*))))
    (setf sb-ext:*posix-argv* (cons (sb-ext:posix-getenv "SHEBANG_RUN_NAME") (rest words)))
    (dolist (signal (list sb-unix:sigint sb-unix:sigterm sb-unix:sigpipe))
      (sb-sys:enable-interrupt signal :default))
    (run (first words) (sb-ext:posix-getenv "SHEBANG_RUN_SCRIPT"))))

(main)
