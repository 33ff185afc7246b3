\ Leaves the execution token that runs a Forth script, whose arguments are: +SOURCE +ARG...
\ The plus signs hide arguments such as --help from Gforth's engine.

warnings @  warnings off  get-current  wordlist dup >order set-current

: drop-plus-signs ( -- )  argc @ 1 ?do  1 argv @ i cells + +!  loop ;

: set-name ( -- )  s" SHEBANG_RUN_NAME" getenv drop  argv @ ! ;

: next-byte ( file -- byte )  \ The end of the file counts as the end of a line.
    pad 1 rot read-file throw  if pad c@ else #lf then ;

\ Stops before the newline, so that line 1 is still counted.
: skip-shebang { file -- }
    0  file next-byte [char] # =  file next-byte [char] ! =  and if
        2 +  begin file next-byte #lf <> while 1+ repeat
    then
    s>d file reposition-file throw ;

\ The script's folder comes last in the search, for the files in folders below it.
: search-beside ( -- )  s" SHEBANG_RUN_DIRECTORY" getenv  fpath also-path ;

: load-script ( -- )
    next-arg r/o open-file throw  dup skip-shebang
    search-beside  s" SHEBANG_RUN_SCRIPT" getenv  included1 ;

\ Gforth turns signals into exceptions.
-28 constant interrupted
-2049 constant broken-pipe

\ Flushes before exiting, because at exit Gforth ignores a failed write, and spins for ever if the write is interrupted.
: write-output ( -- )
    stdout flush-file ?dup if
        stderr to outfile-id  0 arg type ." : cannot write output: " .error-string cr  1 (bye)
    then ;
: flush-quietly ( -- )  stdout flush-file drop ;
: flush-patiently ( -- )  begin ['] flush-quietly catch interrupted <> until ;

: run-script ( -- )  load-script write-output ;

: end-with ( exception -- )
    flush-patiently
    dup 0= if 0 (bye) then
    dup interrupted = if 130 (bye) then
    dup broken-pipe = if 141 (bye) then
    stderr to outfile-id  DoError cr  1 (bye) ;

set-current

: bye ( -- )  write-output bye ;
: (bye) ( status -- )  write-output (bye) ;

warnings !

:noname ( -- )
    previous  drop-plus-signs set-name  ['] run-script catch end-with ;
