;;; Runs a Scheme script. Started as: guile OPTION... -s THIS SOURCE ARG...
;;; Forms are compiled one by one, because only compiled code knows its lines.

(let ((source (cadr (command-line)))
      (path (getenv "SHEBANG_RUN_SCRIPT"))
      (compile (@ (system base compile) compile))
      (read-line (@ (ice-9 rdelim) read-line))
      (syntax? (@ (system syntax) syntax?))
      (form-line 0))

  ;; To Guile, #! opens a comment that runs to !#. A script written for it has that on a line of the head.
  (define (skip-shebang port)
    (let ((first (read-line port 'concat)))
      (cond ((eof-object? first))
            ((not (string-prefix? "#!" first)) (unread-string first port))
            (else (let ((second (read-line port 'concat)))
                    (unless (or (eof-object? second) (string-prefix? "!#" second))
                      (unread-string second port)))))))

  (define (line-of-error)
    (let search ((frame (stack-ref (make-stack #t) 0)))
      (let ((place (and frame (frame-source frame))))
        (cond ((not frame) form-line)
              ((and place (equal? (cadr place) path)) (caddr place))
              (else (search (frame-previous frame)))))))

  (define (fail key . details)
    (unless (eq? key 'quit)
      (let ((errors (current-error-port)))
        (unless (eq? key 'read-error)
          (format errors "~a:~a: " path (+ 1 (line-of-error))))
        (print-exception errors #f key details)
        (flush-all-ports)
        (primitive-exit 1))))

  (define (run port)
    (let ((form (read-syntax port)))
      (unless (eof-object? form)
        (set! form-line (or (assq-ref (or (and (syntax? form) (syntax-source form)) '()) 'line) (port-line port)))
        (compile form #:env (current-module) #:optimization-level 1 #:warning-level 0)
        (run port))))

  (set-program-arguments (cons (getenv "SHEBANG_RUN_NAME") (cddr (command-line))))
  (let ((port (open-input-file source #:encoding "UTF-8" #:guess-encoding #t)))
    (set-port-filename! port path)
    (skip-shebang port)
    (with-throw-handler #t (lambda () (run port)) fail)))
