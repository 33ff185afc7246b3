;;;; Runs a Common Lisp script. Compiled once, then started as: sbcl OPTION... --script THIS +SOURCE +ARG...
;;;; The plus signs hide arguments such as --version from SBCL.
;;;; It is one form with no debug information, which loads in half the time.

(eval-when (:compile-toplevel)
  (setf *package* (make-package :shebang-run :use '(:common-lisp))))

(locally (declare (optimize (debug 0) (space 3) (speed 0)))
 (labels
    (;; Unwinds and runs the exit hooks as any exit does, then dies of SIGNAL, unless the script chose another status.
     (end-by-signal (signal)
       (sb-int:encapsulate 'sb-sys:os-exit :end-by-signal
                           (lambda (os-exit status &rest options)
                             (when (eql status (+ 128 signal))
                               (sb-sys:enable-interrupt signal :default)
                               (sb-unix:unix-kill (sb-unix:unix-getpid) signal))
                             (apply os-exit status options)))
       (sb-ext:exit :code (+ 128 signal)))

     ;; A signal may reach any thread, and an exit from the finalizer thread hangs.
     (end-in-main-thread (signal &rest context)
       (declare (ignore context))
       (sb-thread:interrupt-thread (sb-thread:main-thread) (lambda () (end-by-signal signal))))

     (end-if-stdout-closed (condition)
       (when (and (typep condition 'sb-int:broken-pipe) (eq (stream-error-stream condition) sb-sys:*stdout*))
         (end-by-signal sb-unix:sigpipe)))

     (skip-shebang (in)
       (if (and (eql (read-char in nil) #\#) (eql (read-char in nil) #\!))
           (read-line in nil)
           (file-position in 0)))

     ;; Skips blanks, comments and forms that a feature test leaves out.
     (skip-to-form (in)
       (loop for start = (progn (peek-char t in) (file-position in))
             for char = (read-char in)
             for sub-char = (and (eql char #\#) (read-char in))
             do (cond ((eql char #\;) (read-line in))
                      ((eql sub-char #\|) (funcall (get-dispatch-macro-character #\# #\|) in sub-char nil))
                      ((member sub-char '(#\+ #\-))
                       (let ((feature (let ((*package* (find-package :keyword)) (*read-suppress* nil)) (read in))))
                         (when (eq (eql sub-char #\-) (and (sb-int:featurep feature) t))
                           (read in))))
                      (t (return (file-position in start))))))

     ;; The first line of the top-level form that reaches to byte END.
     (line-of-form (source end)
       (let ((text (make-string end))
             (start 0)
             (*read-suppress* t))
         (with-open-file (in source :external-format :latin-1)
           (read-sequence text in))
         (let ((in (make-string-input-stream text)))
           (skip-shebang in)
           (ignore-errors (loop (skip-to-form in) (setf start (file-position in)) (read in))))
         (1+ (count #\Newline text :end start))))

     (stop (condition path line)
       (end-if-stdout-closed condition)
       (when (typep condition 'sb-sys:interactive-interrupt)
         (end-by-signal sb-unix:sigint))
       (ignore-errors (finish-output sb-sys:*stdout*))
       (ignore-errors (format sb-sys:*stderr* "~&~a~@[:~d~]: ~a~%" path line condition))
       (sb-ext:exit :code 1))

     (run (source name path)
       (let* ((file (open source))
              (folder (concatenate 'string (string-right-trim "/" (sb-ext:posix-getenv "SHEBANG_RUN_DIRECTORY")) "/"))
              ;; A script from a pipe has no file, so the folder of its neighbours is used as its path.
              (is-in-folder (string= folder path :end2 (1+ (or (position #\/ path :from-end t) -1))))
              ;; SOURCE may be a copy, and LOAD takes *load-pathname* from the stream.
              (in (sb-sys:make-fd-stream (sb-sys:fd-stream-fd file)
                                         :input t :element-type :default :external-format '(:utf-8 :replacement #\?)
                                         :file (if is-in-folder path folder)
                                         :pathname (merge-pathnames
                                                    (sb-ext:parse-native-namestring (if is-in-folder name folder)))))
              (own-hook sb-ext:*invoke-debugger-hook*))
         (setf sb-ext:*invoke-debugger-hook*
               (lambda (condition hook)
                 ;; The hook lives on in a core that the script saves.
                 (if (open-stream-p file)
                     (stop condition path (ignore-errors (line-of-form source (file-position in))))
                     (funcall own-hook condition hook))))
         (skip-shebang in)
         (unwind-protect (handler-bind ((stream-error #'end-if-stdout-closed))
                           (load in :verbose nil :print nil))
           (close file)))))

  (let ((words (loop for word in sb-ext:*posix-argv* when (eql 0 (position #\+ word)) collect (subseq word 1)))
        (name (sb-ext:posix-getenv "SHEBANG_RUN_NAME")))
    (setf sb-ext:*posix-argv* (cons name (rest words)))
    (sb-sys:enable-interrupt sb-unix:sigterm #'end-in-main-thread)
    (run (sb-ext:parse-native-namestring (first words)) name (sb-ext:posix-getenv "SHEBANG_RUN_SCRIPT"))))

 ;; Once this form has been read, its names belong to no package, so a script cannot see them.
 #.(delete-package (shiftf *package* (find-package :common-lisp-user))))
