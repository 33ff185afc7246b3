;;; Compiled once, then started with the arguments: THIS CACHE SOURCE OPTION... -s NAME ARG...
;;;
;;; Guile carries out the options and the script as it always does. The prelude replaces Guile's auto-compilation,
;;; which prints notes, trusts mtimes, and keeps the macros of a module or included file that has since changed.
;;; The driver joins the other files of this folder to this one.

(define-module (shebang-run)
  #:use-module ((ice-9 binary-ports) #:select (get-bytevector-all get-bytevector-n put-bytevector))
  #:use-module ((ice-9 command-line) #:select (compile-shell-switches))
  #:use-module ((ice-9 control) #:select (let/ec))
  #:use-module ((rnrs bytevectors)
                #:select (bytevector? bytevector-length bytevector->u8-list string->utf8 utf8->string))
  #:use-module ((srfi srfi-1) #:select (any drop every lset-adjoin lset-difference))
  #:use-module ((system vm loader) #:select (load-thunk-from-memory)))

(define cache (list-ref (command-line) 2))
(define script-source (list-ref (command-line) 3))
(define switches (drop (command-line) 4))
(define script-name (getenv "SHEBANG_RUN_NAME"))
(define script-path (getenv "SHEBANG_RUN_SCRIPT"))
(define script-directory (getenv "SHEBANG_RUN_DIRECTORY"))
