;;;; Runs a script and returns, however it ends: sbcl OPTION... --load THIS --end-toplevel-options +SOURCE +ARG...

(let ((words (loop for word in sb-ext:*posix-argv* when (eql 0 (position #\+ word)) collect (subseq word 1))))
  (setf sb-ext:*posix-argv* (cons (sb-ext:posix-getenv "SHEBANG_RUN_NAME") (rest words)))
  (block script
    (sb-int:encapsulate 'sb-ext:exit :stay
                        (lambda (&rest ignored)
                          (declare (ignore ignored))
                          (format *error-output* "~&The script has exited.~%")
                          (return-from script)))
    (let ((sb-ext:*invoke-debugger-hook*
            (lambda (condition hook)
              (declare (ignore hook))
              (format *error-output* "~&~a: ~a~%" (sb-ext:posix-getenv "SHEBANG_RUN_SCRIPT") condition)
              (return-from script))))
      (with-open-file (in (sb-ext:parse-native-namestring (first words)) :external-format :utf-8)
        (if (and (eql (read-char in nil) #\#) (eql (read-char in nil) #\!))
            (read-line in nil)
            (file-position in 0))
        (load in :verbose nil :print nil))))
  (sb-int:unencapsulate 'sb-ext:exit :stay))
