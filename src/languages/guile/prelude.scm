;;; Compiled once, then started with the arguments: THIS CACHE SOURCE OPTION... -s NAME ARG...
;;;
;;; Guile carries out the options and the script as it always does. This takes the place of its auto-compilation,
;;; which prints notes, trusts mtimes, and keeps the macros of a module or included file that has since changed.

(define-module (shebang-run)
  #:use-module ((ice-9 binary-ports) #:select (get-bytevector-all get-bytevector-n put-bytevector))
  #:use-module ((ice-9 command-line) #:select (compile-shell-switches))
  #:use-module ((ice-9 control) #:select (let/ec))
  #:use-module ((rnrs bytevectors)
                #:select (bytevector? bytevector-length bytevector->u8-list string->utf8 utf8->string))
  #:use-module ((srfi srfi-1) #:select (any drop))
  #:use-module ((system vm loader) #:select (load-thunk-from-memory)))

(define cache (list-ref (command-line) 2))
(define script-source (list-ref (command-line) 3))
(define switches (drop (command-line) 4))
(define script-name (getenv "SHEBANG_RUN_NAME"))
(define script-path (getenv "SHEBANG_RUN_SCRIPT"))
(define script-directory (getenv "SHEBANG_RUN_DIRECTORY"))

(define guile-open-file open-file)
(define guile-load-in-vicinity load-in-vicinity)
(define guile-primitive-load-path primitive-load-path)

;;; Inputs. Any file that was loaded before another is compiled may have given it macros.

;; From files to digests. A module cannot see the script, so it is not compiled again when only that changes.
(define all-inputs (make-hash-table))
(define module-inputs (make-hash-table))
(define in-module? (make-fluid #f))
(define digests (make-hash-table))

(define (regular-file? file)
  (and=> (stat file #f) (lambda (status) (eq? 'regular (stat:type status)))))

(define (read-bytes file)
  (let ((bytes (call-with-port (guile-open-file file "rb") get-bytevector-all)))
    (if (bytevector? bytes) bytes #vu8())))

(define (as-text bytes)
  (or (false-if-exception (utf8->string bytes))
      (list->string (map integer->char (bytevector->u8-list bytes)))))

(define (digest file)
  (or (hash-ref digests file)
      (hash-set! digests file (or (and (regular-file? file)
                                       (false-if-exception (string-hash (as-text (read-bytes file)))))
                                  -1))))

(define (note-input! file)
  (hash-set! all-inputs file (digest file))
  (when (fluid-ref in-module?)
    (hash-set! module-inputs file (digest file))))

;; The places that were tried first count too, because a file there would have been taken.
(define (note-search! name found)
  (or-map (lambda (folder)
            (or-map (lambda (extension)
                      (let ((file (in-vicinity folder (string-append name extension))))
                        (note-input! file)
                        (equal? file found)))
                    %load-extensions))
          %load-path))

;;; Reading. SOURCE is the file that is read, and PATH the one that it stands for.

;; To Guile, #! opens a comment that runs to !#. After a line that starts shebang-run, the !# is optional.
(define (shebang-length text)
  (let* ((line (or (string-index text #\newline) (string-length text)))
         (closer (or (string-contains text "!#" 2 line)
                     (if (string-contains text "shebang-run" 0 line)
                         (and=> (string-contains text "\n!#") 1+)
                         (string-contains text "!#" 2)))))
    (if (and closer (not (string-contains text "#!" 2 closer))) (+ closer 2) line)))

(define (call-with-source source path proceed)
  (call-with-port (open-input-file source #:encoding "UTF-8" #:guess-encoding #t)
    (lambda (port)
      (let ((text (as-text (read-bytes source))))
        (when (or (string-prefix? "#!/" text) (string-prefix? "#! " text))
          (string-for-each (lambda (_) (read-char port)) text 0 (shebang-length text))))
      (set-port-filename! port path)
      (proceed port))))

;; The file and line of each top-level form that is being interpreted.
(define interpreted-places (make-fluid '()))

(define (interpret source path first-form)
  (call-with-source source path
    (lambda (port)
      (let next ((index 0) (results (list *unspecified*)))
        (let ((form ((or (fluid-ref current-reader) read-syntax) port)))
          (cond ((eof-object? form) (apply values results))
                ((< index first-form) (next (1+ index) results))
                (else
                 (let ((line (or (assq-ref (or (false-if-exception (syntax-source form)) '()) 'line) (port-line port))))
                   (next (1+ index)
                         (with-fluids ((interpreted-places (acons path line (fluid-ref interpreted-places))))
                           (call-with-values (lambda () (primitive-eval form)) list)))))))))))

;;; Compiling

(define expanding? (make-fluid #f))

(define (symbols-in form)
  (cond ((symbol? form) (list form))
        ((pair? form) (append (symbols-in (car form)) (symbols-in (cdr form))))
        (else '())))

(define (names-macro? name)
  (macro? (module-ref (current-module) name #f)))

(define (may-load-macros? symbols)
  (and (pair? symbols)
       (not (string-prefix? "define" (symbol->string (car symbols))))
       (any (lambda (name) (memq name '(load load-from-path primitive-load primitive-load-path eval primitive-eval)))
            symbols)))

;; The compiler cannot know the macros that a `load` will define. So the code pauses after one, and NOTE-NAME! is told
;; which of the names that follow are taken for variables. The script ends in a constant, to keep its last frame.
(define (make-reader is-script? note-name!)
  (let ((index 0) (pause? #f) (has-paused? #f) (waiting '()))
    (lambda (port)
      (if (pair? waiting)
          (let ((form (car waiting)))
            (set! waiting '())
            form)
          (let* ((form (read-syntax port))
                 (symbols (symbols-in (syntax->datum form)))
                 (inserted (if (eof-object? form)
                               is-script?
                               (and pause? `((@ (guile) abort-to-prompt) #:pause ,index)))))
            (set! has-paused? (or has-paused? pause?))
            (set! pause? (may-load-macros? symbols))
            (set! index (1+ index))
            (set! waiting (if inserted (list form) '()))
            (when has-paused?
              (for-each note-name! symbols))
            (or inserted form))))))

;; `include` opens a file, and so may any macro.
(define (noting-opened-files thunk)
  (define (open-and-note file mode . options)
    (when (and (fluid-ref expanding?) (string-prefix? "r" mode))
      (note-input! file))
    (apply guile-open-file file mode options))
  (let ((outer open-file))
    (dynamic-wind (lambda () (module-set! the-root-module 'open-file open-and-note))
                  thunk
                  (lambda () (module-set! the-root-module 'open-file outer)))))

;; False for a file that Guile would interpret, such as one whose macros call its procedures.
(define (compile-source source path note-name!)
  (define (compile port)
    (with-fluids ((expanding? #t) (current-reader (make-reader (eq? path script-path) note-name!)))
      ((module-ref (resolve-interface '(system base compile)) 'read-and-compile)
       port #:env (current-module) #:warning-level 0)))
  (let/ec return
    (with-throw-handler #t
      (lambda () (noting-opened-files (lambda () (call-with-source source path compile))))
      (lambda _ (when (fluid-ref expanding?) (return #f))))))

;;; The cache. A record holds the inputs, their digests, the names taken for variables, and any bytecode.

(define loaded-sources '())

(define (record-file source path)
  (let ((key (list source path %load-path (read-options) (or (fluid-ref in-module?) loaded-sources))))
    (in-vicinity cache (number->string (string-hash (object->string key)) 16))))

;; Each part follows its size. `read` would be slow, and the script can change its syntax.
(define (write-part bytes port)
  (put-bytevector port (u32vector (bytevector-length bytes)))
  (put-bytevector port bytes))

(define (read-part port)
  (let* ((size (u32vector-ref (get-bytevector-n port 4) 0))
         (bytes (get-bytevector-n port size)))
    (and (= size (bytevector-length bytes)) bytes)))

(define (write-words words port)
  (write-part (string->utf8 (string-join words "\0" 'prefix)) port))

(define (read-words port)
  (cdr (string-split (utf8->string (read-part port)) #\nul)))

(define (as-unit names code)
  (cons names (and (positive? (bytevector-length code)) (load-thunk-from-memory code))))

(define (read-record file)
  (false-if-exception
   (call-with-port (guile-open-file file "rb")
     (lambda (port)
       (let* ((files (read-words port))
              (seen (map string->number (read-words port)))
              (names (map string->symbol (read-words port))))
         (and (equal? seen (map digest files))
              (begin (for-each note-input! files)
                     (as-unit names (read-part port)))))))))

(define (write-record file files names code)
  (let* ((port (mkstemp! (string-append file "-XXXXXX")))
         (temporary (port-filename port)))
    (or (false-if-exception
         (begin (write-words files port)
                (write-words (map (compose number->string digest) files) port)
                (write-words (map symbol->string names) port)
                (write-part code port)
                (close-port port)
                (rename-file temporary file)))
        (delete-file temporary))))

(define (make-record file source path)
  (let* ((seen (make-hash-table))
         (note-name! (lambda (name) (unless (names-macro? name) (hashq-set! seen name #t))))
         (code (or (compile-source source path note-name!) #vu8()))
         (names (hash-map->list (lambda (name _) name) seen))
         (inputs (hash-map->list cons (if (fluid-ref in-module?) module-inputs all-inputs))))
    ;; An input may have been saved again meanwhile.
    (hash-clear! digests)
    (when (equal? (map cdr inputs) (map (compose digest car) inputs))
      (false-if-exception (write-record file (map car inputs) names code)))
    (as-unit names code)))

;;; Loading

(define loaded-paths '())

(define (load-source source path)
  (set! loaded-paths (cons path loaded-paths))
  (unless (fluid-ref in-module?)
    (hash-clear! digests)
    (set! loaded-sources (cons source (delete source loaded-sources))))
  (note-input! source)
  (when %load-hook
    (%load-hook path))
  (let* ((file (record-file source path))
         (unit (and %load-should-auto-compile
                    (or (and (not %fresh-auto-compile) (read-record file))
                        (make-record file source path)))))
    (define (run thunk)
      (call-with-prompt #:pause thunk
        (lambda (resume index)
          (if (any names-macro? (car unit)) (interpret source path index) (run resume)))))
    (if (and unit (cdr unit)) (run (cdr unit)) (interpret source path 0))))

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

;; Only the module system says what to do if there is no such file.
(define (load-by-path name . if-missing)
  (let* ((file (%search-load-path name))
         (is-guiles? (and file (string-prefix? (%library-dir) file))))
    (with-fluids ((expanding? #f) (in-module? (or (fluid-ref in-module?) (pair? if-missing))))
      (unless is-guiles?
        (note-search! name file))
      (if (or is-guiles? (not file) (fluid-ref current-reader) (search-path %load-compiled-path name '(".go") #t))
          (apply guile-primitive-load-path name if-missing)
          (let ((path (canonicalize-path file)))
            (load-source path path))))))

;;; Uncaught errors

(define (places-on-stack)
  (let next ((frame (stack-ref (make-stack #t) 0)) (places '()))
    (let ((source (and frame (frame-source frame))))
      (cond ((not frame) (append (reverse places) (fluid-ref interpreted-places)))
            ((and source (member (cadr source) loaded-paths))
             (next (frame-previous frame) (acons (cadr source) (caddr source) places)))
            (else (next (frame-previous frame) places))))))

(define (report key details)
  (let* ((errors (current-error-port))
         (places (places-on-stack))
         (own (assoc script-path places)))
    (define (show place)
      (simple-format errors "~a:~a: " (car place) (1+ (cdr place))))
    (cond (own (show own))
          ((not (eq? key 'read-error)) (simple-format errors "~a: " script-path)))
    (unless (or (null? places) (eq? own (car places)))
      (show (car places)))
    (print-exception errors #f key details)))

(hashq-remove! (module-submodules (resolve-module '() #f)) 'shebang-run)
(module-set! the-root-module 'load-in-vicinity load-beside)
(module-set! the-root-module 'primitive-load-path load-by-path)
(set! %load-path (append %load-path (list script-directory)))
(set-current-module (resolve-module '(guile-user)))

(let/ec unwind
  (with-throw-handler #t
    (lambda () (eval (compile-shell-switches (cons "guile" switches)) (current-module)))
    (lambda (key . details)
      (unless (eq? key 'quit)
        (report key details)
        (unwind)))))
(exit 1)
