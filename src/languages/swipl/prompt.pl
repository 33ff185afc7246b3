% Has a script end at the prompt, however it ends: swipl -t shebang_run_prompt:start -s THIS OPTION... SOURCE -- ARG...

:- module(shebang_run_prompt, []).

:- dynamic is_running/0.

is_running.

drop_through_dashes([--|Arguments], Arguments) :- !.
drop_through_dashes([_|Words], Arguments) :-
    drop_through_dashes(Words, Arguments).

:- current_prolog_flag(os_argv, Words),
   drop_through_dashes(Words, Arguments),
   set_prolog_flag(argv, Arguments).

start :-
    retractall(is_running),
    prolog.

% An exit, or an error in an initialization goal, halts. The prompt takes over from inside that halt.
:- wrap_predicate(system:halt(Status), shebang_run, Halt,
                  (   shebang_run_prompt:is_running
                  ->  format(user_error, 'The script has exited with status ~w.~n', [Status]),
                      shebang_run_prompt:start,
                      halt(0)
                  ;   Halt
                  )).
