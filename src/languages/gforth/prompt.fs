\ Runs a script and goes to the prompt, however the script ends. The arguments are: +SOURCE +ARG...

warnings @  warnings off

variable script-runs
-4000 constant script-exits
: bye ( -- )  script-runs @ if script-exits throw then  bye ;
: (bye) ( status -- )  script-runs @ if script-exits throw then  (bye) ;

\ Makes the first word of a shebang line start a comment.
: ignore-shebang ( path length -- )
    slurp-file  2dup s" #!" string-prefix? if  2dup bl scan nip -  nextname ['] \ alias  else 2drop then ;

warnings !

:noname ( -- )
    argc @ 1 ?do  1 argv @ i cells + +!  loop
    s" SHEBANG_RUN_NAME" getenv drop  argv @ !
    s" SHEBANG_RUN_DIRECTORY" getenv  fpath also-path
    script-runs on  next-arg 2dup ignore-shebang  ['] included catch  script-runs off
    ?dup if
        nip nip  dup script-exits = if drop ." The script has exited." else DoError then  cr
    then
    quit ;
execute
