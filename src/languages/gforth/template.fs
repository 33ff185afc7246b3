: greet ( name length -- )  ." Hello, " type ." !" cr ;

: greet-all ( -- )
    argc @ 1 = if s" world" greet then
    begin argc @ 1 > while next-arg greet repeat ;

greet-all
