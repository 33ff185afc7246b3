\ Runs a Forth script. Started as: gforth OPTION... THIS +SOURCE +ARG...
\ The plus signs hide arguments such as --help from Gforth's engine.

get-current  wordlist dup >order set-current

: drop-plus-signs ( -- )  argc @ 1 ?do  1 argv @ i cells + +!  loop ;

: set-name ( -- )  s" SHEBANG_RUN_NAME" getenv drop  argv @ ! ;

\ Makes the first word of a shebang line start a comment, so that the real file can be read as it is.
: hide-shebang { file -- }
    pad 255 file read-line throw drop  pad swap
    2dup s" #!" string-prefix? if
        2dup bl scan nip -  2dup #tab scan nip -
        nextname ['] \ alias immediate
    else 2drop then
    0. file reposition-file throw ;

\ The script's own folder comes first in the search for what it includes.
: search-beside ( path length -- )
    begin 2dup + 1- c@ [char] / <> while 1- repeat  fpath also-path ;

: load-script ( -- )
    next-arg r/o open-file throw  dup hide-shebang
    s" SHEBANG_RUN_SCRIPT" getenv  2dup search-beside  included1 ;

\ Gforth turns signals into exceptions.
-28 constant interrupted
-2049 constant broken-pipe

\ Output is written before exit: there, Gforth ignores a failed write, and spins for ever if it is interrupted.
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

set-current  warnings off

: bye ( -- )  write-output bye ;
: (bye) ( status -- )  write-output (bye) ;

:noname ( -- )
    previous  drop-plus-signs set-name  ['] run-script catch end-with ;
execute
