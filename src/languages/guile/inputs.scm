;;; The inputs of compiled code: every file that was loaded earlier, since any file may define macros, and whatever the
;;; code's macros looked at. An input is a string: a letter for its kind, then its subject. An input's digest is a
;;; number.

(define guile-open-file open-file)
(define guile-search-load-path %search-load-path)

;; True while a file's macros are expanded, but not while a module that it imports is loaded.
(define expanding? (make-fluid #f))
(define in-module? (make-fluid #f))

(define (regular-file? file)
  (and=> (stat file #f) (lambda (status) (eq? 'regular (stat:type status)))))

(define (read-bytes file)
  (let ((bytes (call-with-port (guile-open-file file "rb") get-bytevector-all)))
    (if (bytevector? bytes) bytes #vu8())))

(define (as-text bytes)
  (or (false-if-exception (utf8->string bytes))
      (list->string (map integer->char (bytevector->u8-list bytes)))))

(define (names-in folder)
  (let ((stream (opendir folder)))
    (let next ((names '()))
      (let ((name (readdir stream)))
        (cond ((string? name) (next (cons name names)))
              (else (closedir stream) (sort names string<?)))))))

(define (describe-status file . fields)
  (and=> (stat file #f) (lambda (status) (object->string (map (lambda (field) (field status)) fields)))))

(define (observe kind subject)
  (case kind
    ((#\f) (and (regular-file? subject) (false-if-exception (as-text (read-bytes subject)))))
    ((#\k) (describe-status subject stat:type))
    ((#\s) (describe-status subject stat:size stat:mtime stat:mtimensec))
    ((#\d) (false-if-exception (string-join (names-in subject) "/")))
    ((#\v) (getenv subject))
    ((#\w) (false-if-exception (getcwd)))))

;; A script may rewrite a file and load it again, so the digests of files are cleared at each load. Other inputs keep
;; their first digest. Otherwise code that sets a variable after reading it would never match its record.
(define file-digests (make-hash-table))
(define other-digests (make-hash-table))

(define (digest input)
  (let* ((kind (string-ref input 0))
         (digests (if (eqv? kind #\f) file-digests other-digests)))
    (or (hash-ref digests input)
        (let ((seen (with-fluids ((expanding? #f)) (observe kind (substring input 1)))))
          (hash-set! digests input (if seen (string-hash seen) -1))))))

;; Tables from inputs to digests. A module depends only on other modules, so an edit of the script does not recompile
;; it.
(define all-inputs (make-hash-table))
(define module-inputs (make-hash-table))

;; Modules depend on the script too, once the script or a loaded file defines a module, or a module uses (guile-user).
(define script-has-module? #f)

(define (note-module! module)
  (unless (fluid-ref in-module?)
    (set! script-has-module? #t)))

(define (sees-script?)
  (or script-has-module? (not (fluid-ref in-module?))))

(define (current-inputs)
  (hash-map->list cons (if (sees-script?) all-inputs module-inputs)))

(define (note-input! input)
  (hash-set! all-inputs input (digest input))
  (when (fluid-ref in-module?)
    (hash-set! module-inputs input (digest input))))

(define (note! kind subject)
  (note-input! (string-append (string kind) subject)))

;; Notes the places that were tried in vain, because a file there would have been taken.
(define (note-search! name found folders extensions)
  (any (lambda (folder)
         (any (lambda (extension)
                (let ((file (in-vicinity folder (string-append name extension))))
                  (or (equal? file found) (begin (note! #\k file) #f))))
              extensions))
       folders))

;; The file that is found is an input too: it may be a link, and `include-from-path` opens only the link's target.
(define (note-load-path-search! name)
  (let ((file (guile-search-load-path name)))
    (note-search! name file %load-path %load-extensions)
    (when file
      (note! #\f file))))

(define (note-module-use! name)
  (when (and (fluid-ref in-module?) (equal? name '(guile-user)))
    (set! script-has-module? #t)))

(define (noting kind)
  (lambda (subject)
    (when (string? subject)
      (note! kind subject))))

;; The procedures through which Guile reaches a file, a folder, a variable or a module. Each is paired with the
;; procedure that notes its first argument as an input.
(define watched-procedures
  `((open-file . ,(noting #\f)) (open . ,(noting #\f)) (opendir . ,(noting #\d))
    (stat . ,(noting #\k)) (lstat . ,(noting #\k)) (access? . ,(noting #\k))
    (getenv . ,(noting #\v)) (getcwd . ,(noting #\w))
    (%search-load-path . ,note-load-path-search!) (resolve-module . ,note-module-use!)))

(define (watching original tell)
  (lambda arguments
    (when (fluid-ref expanding?)
      (tell (if (null? arguments) "" (car arguments))))
    (apply original arguments)))

(define (noting-what-macros-see thunk)
  (let* ((names (map car watched-procedures))
         (originals (map (lambda (name) (module-ref the-root-module name)) names)))
    (define (install! procedures)
      (for-each (lambda (name procedure) (module-set! the-root-module name procedure)) names procedures))
    (dynamic-wind (lambda () (install! (map watching originals (map cdr watched-procedures))))
                  thunk
                  (lambda () (install! originals)))))
