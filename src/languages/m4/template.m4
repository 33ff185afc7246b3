define(`greet', `ifelse(eval($1 <= ARGC), 1, `Hello, ARG$1!
greet(incr($1))')')dnl
ifelse(ARGC, 0, `Hello, world!
', `greet(1)')dnl
