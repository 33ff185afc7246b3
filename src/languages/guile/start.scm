;;; Puts our loaders in place, and has Guile carry out its switches.

(hashq-remove! (module-submodules (resolve-module '() #f)) 'shebang-run)
(module-set! the-root-module 'load-in-vicinity load-beside)
(module-set! the-root-module 'primitive-load load-primitively)
(module-set! the-root-module 'primitive-load-path load-by-path)
(add-hook! module-defined-hook note-module!)
(set! %load-path (append %load-path (list script-directory)))

;; One procedure, because a later top-level form would look its names up in the script's module.
(define (start)
  (set-current-module (resolve-module '(guile-user)))
  (let/ec unwind
    (with-throw-handler #t
      (lambda () (eval (compile-shell-switches (cons "guile" switches)) (current-module)))
      (lambda (key . details)
        (unless (eq? key 'quit)
          (report key details)
          (unwind)))))
  (exit 1))

(start)
