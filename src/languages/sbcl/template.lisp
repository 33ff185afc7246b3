(dolist (name (or (rest sb-ext:*posix-argv*) '("world")))
  (format t "Hello, ~a!~%" name))
