;;;; Runs a Common Lisp script. Compiled once, then started as: sbcl OPTION... --script THIS +SOURCE +ARG...
;;;; The plus signs hide arguments such as --version from SBCL.

(defpackage :shebang-run (:use :common-lisp))
(in-package :shebang-run)

;;; Signals that the script does not handle

(defun end-by-signal (signal)
  "Unwinds and runs the exit hooks as any exit does, then dies of SIGNAL, unless one of those chose another status."
  (sb-int:encapsulate 'sb-sys:os-exit signal
                      (lambda (os-exit status &rest options)
                        (when (eql status (+ 128 signal))
                          (sb-sys:enable-interrupt signal :default)
                          (sb-unix:unix-kill (sb-unix:unix-getpid) signal))
                        (apply os-exit status options)))
  (sb-ext:exit :code (+ 128 signal)))

(defun end-if-stdout-closed (condition)
  (when (and (typep condition 'sb-int:broken-pipe) (eq (stream-error-stream condition) sb-sys:*stdout*))
    (end-by-signal sb-unix:sigpipe)))

;;; Errors that it does not handle

(defun skip-shebang (in)
  (if (and (eql (read-char in nil) #\#) (eql (read-char in nil) #\!))
      (read-line in nil)
      (file-position in 0)))

(defun skip-to-form (in)
  "Passes blanks, comments and forms that a feature test leaves out."
  (loop for start = (progn (peek-char t in) (file-position in))
        for char = (read-char in)
        for sub-char = (and (eql char #\#) (read-char in))
        do (cond ((eql char #\;) (read-line in))
                 ((eql sub-char #\|) (funcall (get-dispatch-macro-character #\# #\|) in sub-char nil))
                 ((find sub-char "+-")
                  (let ((feature (let ((*package* (find-package :keyword)) (*read-suppress* nil)) (read in))))
                    (when (eq (eql sub-char #\-) (and (sb-int:featurep feature) t))
                      (read in))))
                 (t (return (file-position in start))))))

(defun line-of-form (source end)
  "The first line of the top-level form that reaches to byte END."
  (let* ((text (with-open-file (in source :external-format :latin-1)
                 (let ((bytes (make-string end)))
                   (subseq bytes 0 (read-sequence bytes in)))))
         (start 0)
         (*read-suppress* t))
    (with-input-from-string (in text)
      (skip-shebang in)
      (ignore-errors (loop (skip-to-form in) (setf start (file-position in)) (read in))))
    (1+ (count #\Newline text :end start))))

(defun stop (condition place)
  (end-if-stdout-closed condition)
  (when (typep condition 'sb-sys:interactive-interrupt)
    (end-by-signal sb-unix:sigint))
  (ignore-errors (finish-output sb-sys:*stdout*))
  (ignore-errors
   (format sb-sys:*stderr* "~&~a: ~a~%" place (or (ignore-errors (princ-to-string condition)) (type-of condition)))
   (finish-output sb-sys:*stderr*))
  (sb-ext:exit :code 1))

;;; Loading

(defun run (source name path)
  (with-open-file (file source)
    ;; SOURCE may be a copy, and LOAD takes *load-pathname* from the stream.
    (let ((in (sb-sys:make-fd-stream (sb-sys:fd-stream-fd file)
                                     :input t :element-type :default
                                     :external-format '(:utf-8 :replacement #\?)
                                     :file path :pathname (merge-pathnames (sb-ext:parse-native-namestring name))))
          (own-hook sb-ext:*invoke-debugger-hook*))
      (setf sb-ext:*invoke-debugger-hook*
            (lambda (condition hook)
              ;; The hook lives on in a core that the script saves.
              (if (open-stream-p file)
                  (stop condition (format nil "~a~@[:~d~]" path (ignore-errors (line-of-form source (file-position in)))))
                  (funcall own-hook condition hook))))
      (skip-shebang in)
      (handler-bind ((stream-error #'end-if-stdout-closed))
        (load in :verbose nil :print nil)))))

(let ((words (mapcar (lambda (word) (subseq word 1))
                     (remove-if-not (lambda (word) (eql 0 (position #\+ word))) sb-ext:*posix-argv*)))
      (name (sb-ext:posix-getenv "SHEBANG_RUN_NAME")))
  (setf sb-ext:*posix-argv* (cons name (rest words))
        *package* (find-package :common-lisp-user))
  (delete-package :shebang-run)
  (sb-sys:enable-interrupt sb-unix:sigterm (lambda (signal &rest context)
                                             (declare (ignore context))
                                             (end-by-signal signal)))
  (run (sb-ext:parse-native-namestring (first words)) name (sb-ext:posix-getenv "SHEBANG_RUN_SCRIPT")))
