(for-each (lambda (name) (format #t "Hello, ~a!\n" name))
          (if (null? (cdr (command-line))) '("world") (cdr (command-line))))
