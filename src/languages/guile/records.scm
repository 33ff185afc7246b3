;;; The cache. A record holds a file's inputs, their digests, and the file's bytecode, which is empty if it is
;;; interpreted.

;; The script and the files that it has loaded, the latest first.
(define loaded-sources '())

(define (note-load! source)
  (unless (fluid-ref in-module?)
    (hash-clear! file-digests)
    (set! loaded-sources (cons source (delete source loaded-sources))))
  (note! #\f source))

(define (record-file source path)
  (let* ((surroundings (and (sees-script?) (cons loaded-sources (map module-name (module-uses (current-module))))))
         (key (list (version) source path surroundings (read-options)
                    %load-path %load-extensions %load-compiled-path)))
    (in-vicinity cache (number->string (string-hash (object->string key)) 16))))

;; Each part is written as its size and then its bytes. `read` would be slow, and the script can change the reader's
;; syntax.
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

(define (read-record file)
  (false-if-exception
   (call-with-port (guile-open-file file "rb")
     (lambda (port)
       (let* ((inputs (read-words port))
              (seen (map string->number (read-words port))))
         (and (equal? seen (map digest inputs))
              (begin (for-each note-input! inputs)
                     (read-part port))))))))

(define (write-record file inputs code)
  (let* ((port (mkstemp! (string-append file "-XXXXXX")))
         (temporary (port-filename port)))
    (or (false-if-exception
         (begin (write-words (map car inputs) port)
                (write-words (map (compose number->string cdr) inputs) port)
                (write-part code port)
                (close-port port)
                (rename-file temporary file)))
        (delete-file temporary))))

(define (make-record file source path)
  (let* ((code (or (compile-source source path) #vu8()))
         (inputs (current-inputs)))
    ;; A file may have been saved again meanwhile.
    (hash-clear! file-digests)
    (when (every (lambda (input) (eqv? (cdr input) (digest (car input)))) inputs)
      (false-if-exception (write-record file inputs code)))
    code))

;; A thunk that runs the file, or false if it must be interpreted.
(define (compiled-code source path)
  (let* ((file (record-file source path))
         (code (or (and (not %fresh-auto-compile) (read-record file))
                   (make-record file source path))))
    (and (positive? (bytevector-length code)) (load-thunk-from-memory code))))
