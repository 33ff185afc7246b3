;;; Compiles a file as Guile does, with one difference. If the file only gets a macro while it runs, as from `load`, the
;;; compiler takes the macro's name for a variable. So the compiled code pauses wherever a macro may have arrived, and
;;; reports the names that the next forms use as variables. If any such name has become a macro, the rest of the file is
;;; interpreted. Cached code could be stale there, because the macro may depend on anything that the run has done.

;; Unlike an import, this loads the module only when something is compiled.
(define-syntax-rule (from-tree-il name)
  (module-ref (resolve-interface '(language tree-il)) 'name))

(define (expand form)
  (macroexpand form 'c '(compile load eval)))

(define (expand-all port)
  (let next ((trees '()))
    (let ((form (read-form port)))
      (if (eof-object? form) (reverse trees) (next (cons (expand form) trees))))))

(define (names-in-tree tree wanted? name-of)
  ((from-tree-il tree-il-fold)
   (lambda (node names) (if (wanted? node) (cons (name-of node) names) names))
   (lambda (node names) names)
   '() tree))

(define (references tree)
  (names-in-tree tree (from-tree-il toplevel-ref?) (from-tree-il toplevel-ref-name)))

(define (definitions tree)
  (names-in-tree tree (from-tree-il toplevel-define?) (from-tree-il toplevel-define-name)))

(define (names-macro? name)
  (macro? (module-ref (current-module) name #f)))

(define (defines-procedure? tree)
  (and ((from-tree-il toplevel-define?) tree)
       ((from-tree-il lambda?) ((from-tree-il toplevel-define-exp) tree))))

;; Whether a form may load code. An unbound name causes a pause anyway; this also catches a macro that replaces a
;; procedure.
(define (may-load? tree)
  (let ((names (append (references tree)
                       (names-in-tree tree (from-tree-il module-ref?) (from-tree-il module-ref-name)))))
    (any (lambda (loader) (memq loader names))
         '(load load-in-vicinity load-from-path primitive-load primitive-load-path eval primitive-eval))))

;; The forms that are the first, since the last load, to use some name that is not bound.
(define (first-uses trees foreign-names)
  (let ((seen (make-hash-table)) (found (make-hash-table)))
    (for-each (lambda (tree)
                (for-each (lambda (name)
                            (unless (or (hashq-ref seen name) (module-defined? (current-module) name))
                              (hashq-set! seen name #t)
                              (hashq-set! found tree #t)))
                          (foreign-names tree))
                (when (may-load? tree)
                  (hash-clear! seen)))
              trees)
    found))

(define (with-pauses trees)
  (define own (make-hash-table))
  (define (foreign-names tree)
    (filter (lambda (name) (not (hashq-ref own name))) (references tree)))
  ;; Leaves out the names that the file itself later defines as macros. The whole file is expanded by now, so they are
  ;; macros.
  (define (variable-names tree)
    (filter (negate names-macro?) (references tree)))
  ;; A definition takes the place of any macro that was loaded before it.
  (define (names-needed-before tree later-names)
    (lset-difference eq? (apply lset-adjoin eq? later-names (variable-names tree)) (definitions tree)))
  (for-each (lambda (tree) (for-each (lambda (name) (hashq-set! own name #t)) (definitions tree))) trees)
  (let ((firsts (first-uses trees foreign-names)))
    ;; Goes from the last form to the first. NAMES are those from form INDEX up to the next pause.
    (let next ((earlier (reverse trees)) (index (length trees)) (names '()) (needs-pause? #f) (later '()))
      (cond ((null? earlier) later)
            ((and (pair? names) (not (defines-procedure? (car earlier))) (or needs-pause? (may-load? (car earlier))))
             (let ((pause `((@ (guile) abort-to-prompt) #:pause ,index ((@ (guile) quote) ,names))))
               (next earlier index '() #f (cons (expand pause) later))))
            (else
             (next (cdr earlier) (1- index) (names-needed-before (car earlier) names)
                   (or needs-pause? (hashq-ref firsts (car earlier))) (cons (car earlier) later)))))))

(define compiling? (make-fluid #f))

;; False for a file that Guile would interpret, such as one whose macros call its procedures.
(define (compile-source source path)
  (define (expand-file port)
    (with-fluids ((expanding? #t))
      (expand-all port)))
  (let/ec return
    (with-throw-handler #t
      (lambda ()
        (save-module-excursion
         (lambda ()
           (let* ((trees (with-fluids ((current-reader #f))
                           (noting-what-macros-see (lambda () (call-with-source source path expand-file)))))
                  ;; A constant at the end keeps the script's last frame on the stack, for the line of an error.
                  (ending (cond ((eq? path script-path) '(#t)) ((null? trees) '((if #f #f))) (else '()))))
             (with-fluids ((compiling? #t))
               ((module-ref (resolve-interface '(system base compile)) 'compile)
                ((from-tree-il list->seq) #f (append (with-pauses trees) (map expand ending)))
                #:from 'tree-il #:to 'bytecode #:env (current-module) #:warning-level 0))))))
      (lambda _ (when (or (fluid-ref expanding?) (fluid-ref compiling?)) (return #f))))))
