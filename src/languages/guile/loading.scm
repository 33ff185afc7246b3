;;; Takes the place of the procedures by which Guile loads a file or a module.

(define guile-load-in-vicinity load-in-vicinity)
(define guile-primitive-load primitive-load)
(define guile-primitive-load-path primitive-load-path)

(define loaded-paths '())

(define (run-file source path)
  (define (run thunk)
    (call-with-prompt #:pause thunk
      (lambda (resume index names)
        (if (any names-macro? names) (interpret source path index) (run resume)))))
  (let ((code (and %load-should-auto-compile (compiled-code source path))))
    (if code (run code) (interpret source path 0))))

(define (load-source source path)
  (set! loaded-paths (cons path loaded-paths))
  (note-load! source)
  (when %load-hook
    (%load-hook path))
  (run-file source path))

(define* (load-beside folder name #:optional reader)
  (let* ((is-script? (and (equal? name script-name) (not (member script-path loaded-paths))))
         (folder (if (equal? folder (dirname script-path)) script-directory folder))
         (file (if (absolute-file-name? name) name (in-vicinity folder name))))
    (with-fluids ((expanding? #f) (current-reader #f))
      (cond (is-script?
             (save-module-excursion (lambda () (load-source script-source script-path))))
            ((and (not reader) (absolute-file-name? file) (regular-file? file))
             (save-module-excursion (lambda () (load-source file file))))
            (else (guile-load-in-vicinity folder name reader))))))

;; Guile interprets a file from `primitive-load`. The file is still an input, because compiled code may use its macros.
(define (load-primitively file)
  (when (string? file)
    (note-load! file))
  (guile-primitive-load file))

;; A .go file that came with a library, unless its source is newer.
(define (installed-code name source)
  (let ((code (search-path %load-compiled-path name %load-compiled-extensions #t)))
    (note-search! name code %load-compiled-path %load-compiled-extensions)
    (when code
      (note! #\s code))
    (and code (or (not source) (>= (stat:mtime (stat code)) (stat:mtime (stat source)))) code)))

;; Only the module system passes IF-MISSING, so that argument shows that a module is being loaded.
(define (load-by-path name . if-missing)
  (let* ((file (guile-search-load-path name))
         (is-guiles? (and file (string-prefix? (%library-dir) file))))
    (with-fluids ((expanding? #f) (in-module? (or (fluid-ref in-module?) (pair? if-missing))))
      (unless (fluid-ref compiling?)
        (note-search! name file %load-path %load-extensions))
      (when (and file (not is-guiles?))
        (note! #\f file))
      (if (or is-guiles? (installed-code name file) (not file) (fluid-ref current-reader))
          (apply guile-primitive-load-path name if-missing)
          (let ((path (canonicalize-path file)))
            (load-source path path))))))
