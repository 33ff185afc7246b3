% Runs a Prolog script. Started as: swipl OPTION... -s THIS -t halt -- SOURCE ARG...

:- module(shebang_run, []).

:- multifile user:message_hook/3.

% Prolog would go on loading after an error or a failed directive, and end with status 0.
user:message_hook(Message, Kind, Lines) :-
    is_fatal(Kind, Message),
    \+ nb_current(shebang_run_is_failing, true),
    nb_setval(shebang_run_is_failing, true),
    (   source_location(File, Line), Message \= error(syntax_error(_), _)
    ->  Located = ['~w:~d: '-[File, Line]|Lines]
    ;   Located = Lines
    ),
    print_message_lines(user_error, '', Located),
    halt(1).

is_fatal(error, _) :- source_location(_, _).
is_fatal(warning, goal_failed(_, _)).
is_fatal(_, initialization_error(_, _, _)).
is_fatal(_, initialization_failure(_, _)).

run_script :-
    current_prolog_flag(argv, Words),
    once(append(_, [Source|Arguments], Words)),
    getenv('SHEBANG_RUN_SCRIPT', Path),
    set_prolog_flag(argv, Arguments),
    prompt(_, ''),
    on_signal(pipe, _, default),
    open(Source, read, In, [encoding(utf8)]),
    set_stream(In, file_name(Path)),
    (   peek_string(In, 2, "#!")
    ->  skip(In, 0'\n)
    ;   true
    ),
    catch(load_files(user:Path, [stream(In)]), Thrown, stop_for(Thrown)).

% What is not an error term passes the loader by, so the place of each term is noted as it is read.
:- multifile user:term_expansion/2.
user:term_expansion(_, _) :-
    source_location(File, Line),
    nb_setval(shebang_run_place, File:Line),
    fail.

stop_for(unwind(Reason)) :- !, throw(unwind(Reason)).
stop_for(Thrown) :-
    nb_getval(shebang_run_place, File:Line),
    format(user_error, '~w:~d: uncaught exception: ~p~n', [File, Line, Thrown]),
    halt(1).

:- initialization(run_script).
