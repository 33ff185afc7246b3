;;; Runs a script and returns, however it ends: guile OPTION... -l THIS -- SOURCE ARG...

(let ((port (open-input-file (cadr (command-line)) #:guess-encoding #t #:encoding "UTF-8"))
      (read-line (@ (ice-9 rdelim) read-line)))
  (set-program-arguments (cons (getenv "SHEBANG_RUN_NAME") (cddr (command-line))))
  (set! %load-path (append %load-path (list (getenv "SHEBANG_RUN_DIRECTORY"))))
  ;; Guile would take our line 1 for the start of a block comment.
  (let ((line (read-line port 'concat)))
    (when (string? line)
      (if (and (string-prefix? "#!" line) (string-contains line "shebang-run"))
          (when (eqv? (peek-char port) #\!) (read-line port))
          (unread-string line port))))
  (sigaction SIGINT (lambda (number) (throw 'interrupt)))
  (catch #t
    (lambda ()
      (let next ((form (read port)))
        (unless (eof-object? form)
          (primitive-eval form)
          (next (read port)))))
    (lambda (key . details)
      (case key
        ((quit) (display "The script has exited.\n" (current-error-port)))
        ((interrupt) (display "The script was interrupted.\n" (current-error-port)))
        (else
         (simple-format (current-error-port) "~a:~a: " (getenv "SHEBANG_RUN_SCRIPT") (1+ (port-line port)))
         (print-exception (current-error-port) #f key details)))))
  (sigaction SIGINT SIG_DFL))
