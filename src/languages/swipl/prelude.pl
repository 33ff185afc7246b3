% Loaded before a Prolog script, which swipl then loads itself.
% Started as: swipl ... -s THIS OPTION... SOURCE -- ARG...
% It calls no library, so that the script finds none loaded.

% Hides the prelude from source_file/1, which does not list a source with no date. The rest of this file is loaded as
% such a source, and then this file's own name is loaded again as an empty source with no date.
:- system:( prolog_load_context(stream, Rest),
            prolog_load_context(source, This),
            load_files('$shebang_run', [stream(Rest), modified(0)]),
            initialization((open_string("", Empty), load_files(user:This, [stream(Empty), modified(0)]), close(Empty)))
          ).

:- module('$shebang_run', []).
:- set_module(base(system)).
:- set_module(class(system)).

:- dynamic
    is_loading/0,
    directive/3,                        % directive(Source, File, Line), the latest first
    flag_to_restore/2.

start :-
    getenv('SHEBANG_RUN_SCRIPT', Script),
    set_command_line(Script, Source),
    load_by_own_name(Source, Script),
    drop_prompt,
    assertz(is_loading),
    assertz((system:term_expansion((:- _), _) :- '$shebang_run':note_directive)),
    assertz((system:term_expansion((?- _), _) :- '$shebang_run':note_directive)),
    assertz((user:thread_message_hook(Message, Kind, _) :- '$shebang_run':notice(Kind, Message))).

% Leaves the flags as `swipl OPTION... SCRIPT ARG...` would.
set_command_line(Script, Source) :-
    current_prolog_flag(os_argv, [Program|Words]),
    join(_, ['-g', true, '-t', halt, '-s', _|Given], Words),
    join(Options, [Source, --|Arguments], Given),
    !,
    join(Options, [Script|Arguments], Shown),
    set_prolog_flag(os_argv, [Program|Shown]),
    set_prolog_flag(argv, Arguments).

join([], Back, Back).
join([First|Front], Back, [First|Whole]) :-
    join(Front, Back, Whole).

% swipl would take `tool.pl` for the script `tool` beside it, and would name a copy in its errors. It also spells
% a path through the link that PWD has, where SHEBANG_RUN_SCRIPT has the real path.
load_by_own_name(Source, Script) :-
    absolute_file_name(Source, Found, [file_type(prolog), access(read)]),
    Found == Script,
    !.
load_by_own_name(Source, Script) :-
    assertz((user:prolog_load_file(_:Source, _) :- '$shebang_run':load_stream(Source, Script))).

load_stream(Source, Script) :-
    retract((user:prolog_load_file(_:Source, _) :- _)),
    forall(current_prolog_flag(associated_file, _), set_prolog_flag(associated_file, Script)),
    open(Source, read, In, [encoding(utf8)]),
    set_stream(In, file_name(Script)),
    (   peek_string(In, 2, "#!")
    ->  skip(In, 0'\n)
    ;   true
    ),
    call_cleanup(load_files(user:Script, [stream(In)]), close(In)).

% Reading from a terminal would write "|: " to stdout.
drop_prompt :-
    (   stream_property(user_input, tty(true))
    ->  prompt(_, '')
    ;   true
    ).

note_directive :-
    prolog_load_context(source, Source),
    source_location(File, Line),
    asserta(directive(Source, File, Line)),
    fail.

% Always fails, so that the script's hooks and Prolog's printer still get the message.
notice(Kind, Message) :-
    forall(retract(flag_to_restore(Flag, Value)), set_prolog_flag(Flag, Value)),
    react(Kind, Message),
    fail.

react(_, load_file(done(_, file(_, Source), _, _, _, _))) :-
    retractall(directive(Source, _, _)),
    getenv('SHEBANG_RUN_SCRIPT', Source),
    retractall(is_loading),
    retract((system:term_expansion(_, _) :- '$shebang_run':note_directive)),
    fail.
react(error, Message) :-
    uncaught(Message, error(io_error(write, Stream), _)),
    stream_property(Stream, file_no(1)),
    % Prolog ignores SIGPIPE, and the error does not say which fault it was.
    shell('test -p /dev/stdout || test -S /dev/stdout'),
    halt(141).
% The loader does not catch an exception that is not an error term, so Prolog reports that exception without a place.
react(error, initialization_exception(_)) :-
    once(directive(_, File, Line)),
    format(user_error, 'ERROR: ~w:~d:~n', [File, Line]).
% Prolog would go on loading. Setting on_error or on_warning to halt stops it, unless a hook of the script takes the
% message.
react(Kind, Message) :-
    once(is_fatal(Kind, Message)),
    atom_concat(on_, Kind, Flag),
    current_prolog_flag(Flag, Value),
    assertz(flag_to_restore(Flag, Value)),
    set_prolog_flag(Flag, halt).
% From version 10, the reader swallows that halt. So a hook halts again before the next term.
react(error, error(syntax_error(_), _)) :-
    flag_to_restore(_, _),
    statistics(errors, Count),
    asserta((system:term_expansion(_, _) :- '$shebang_run':stop_if_errors_exceed(Count))).

% The script's initialization goals run once it is loaded. What it loads from then on is its own affair.
is_fatal(Kind, Message) :-
    is_loading,
    stops_load(Kind, Message).
is_fatal(warning, initialization_failure(_, File:_)) :-
    is_part_of_script(File).
is_fatal(error, initialization_error(_, _, File:_)) :-
    is_part_of_script(File).

is_part_of_script(File) :-
    getenv('SHEBANG_RUN_SCRIPT', File).
is_part_of_script(File) :-
    source_file_property(File, included_in(Outer, _)),
    is_part_of_script(Outer).

% An uncaught error in a directive is followed by a goal_failed warning, which stops the load. So an error that is
% printed while a directive runs is left alone: the script may have printed it.
stops_load(warning, goal_failed(directive, _)).
stops_load(warning, initialization_failure(_, _)).
stops_load(error, initialization_error(_, _, _)).
stops_load(error, error(syntax_error(_), file(File, _, _, _))) :-
    load_location(File, _).
stops_load(error, error(_, _)) :-
    load_location(File, Line),
    \+ directive(_, File, Line),
    prolog_current_frame(Frame),
    \+ is_in_condition(Frame).

% No term expansion sees `:- if` or `:- elif`, so the stack shows whether their goal is running. An uncaught error of
% that goal is printed only after the goal has ended.
is_in_condition(Frame) :-
    prolog_frame_attribute(Frame, predicate_indicator, Indicator),
    strip_module(Indicator, _, Name/_),
    Name \== '$load_file',
    (   Name == '$eval_if'
    ->  true
    ;   prolog_frame_attribute(Frame, parent, Parent),
        is_in_condition(Parent)
    ).

% A syntax error in data that the script reads moves source_location/2 to that file.
load_location(File, Line) :-
    source_location(File, Line),
    prolog_load_context(stream, Stream),
    stream_property(Stream, file_name(File)).

uncaught(initialization_error(_, Error, _), Error).
uncaught(init_goal_failed(Error, _), Error).
uncaught(error(Formal, Context), error(Formal, Context)) :-
    source_location(_, _).

stop_if_errors_exceed(Before) :-
    retract((system:term_expansion(_, _) :- '$shebang_run':stop_if_errors_exceed(_))),
    statistics(errors, Count),
    Count > Before,
    halt(1).

:- start.
