%%% Compiles an Erlang script into an escript that holds its code, and prints the files that it read.
%%! +fnu
%%% Started as: escript THIS SOURCE SCRIPT OUTPUT EMULATOR-OPTION...

-export([run/3]).

main([Source, Script, Output | Options]) ->
    ok = io:setopts(standard_io, [{encoding, unicode}]),
    ok = io:setopts(standard_error, [{encoding, unicode}]),
    {ok, Parsed} = epp:parse_file(Source, [{includes, [filename:dirname(Script)]}, {source_name, Script},
                                           {location, {1, 1}}, {macros, default_module_macros(Source)}]),
    [io:format("~ts~n", [File]) || {attribute, _, file, {File, _}} <- Parsed],
    Forms = as_module(with_real_name(Parsed)),
    case compile:forms(Forms, [return]) of
        {ok, Module, Beam, Warnings} ->
            report("Warning: ", Warnings),
            Emulator = ["+fnu" | emulator_line(Source) ++ Options],
            ok = escript:create(Output, [shebang, {emu_args, lists:flatten(lists:join(" ", Emulator))},
                                         {beam, runner(Module, Beam)}]);
        {error, Errors, _} ->
            report("", Errors),
            halt(1)
    end.

lines_of(Source) ->
    {ok, Text} = file:read_file(Source),
    binary:split(Text, <<"\n">>, [global]).

emulator_line(Source) ->
    [binary_to_list(Words) || <<"%%!", Words/binary>> <- lists:sublist(lines_of(Source), 3)].

default_module_macros(Source) ->
    case [Line || <<"-module", _/binary>> = Line <- lines_of(Source)] of
        [] -> [{'MODULE', script, redefine}, {'MODULE_STRING', "script", redefine}];
        _ -> []
    end.

report(Label, Files) ->
    [io:format(standard_error, "~ts:~w: ~s~ts~n", [File, line_of(Place), Label, Module:format_error(Problem)])
     || {File, Problems} <- Files, {Place, Module, Problem} <- Problems].

line_of({Line, _Column}) -> Line;
line_of(none) -> 1;
line_of(Line) -> Line.

%% escript:script_name() would name the file in the cache.
with_real_name({call, At, {remote, _, {atom, _, escript}, {atom, _, script_name}}, []}) ->
    {call, At, {remote, At, {atom, At, os}, {atom, At, getenv}}, [{string, At, "SHEBANG_RUN_NAME"}]};
with_real_name(Tuple) when is_tuple(Tuple) -> list_to_tuple(with_real_name(tuple_to_list(Tuple)));
with_real_name([First | Rest]) -> [with_real_name(First) | with_real_name(Rest)];
with_real_name(Other) -> Other.

%% Adds what escript lets a script leave out.
as_module([File | Forms]) ->
    {Declared, Rest} = lists:partition(fun(Form) -> is_attribute(module, Form) end, Forms),
    Module = case Declared of [] -> [{attribute, 1, module, script}]; _ -> Declared end,
    IsExported = lists:member({main, 1}, lists:append([Names || {attribute, _, export, Names} <- Rest])),
    [File] ++ Module ++ [{attribute, 1, export, [{main, 1}]} || not IsExported] ++ Rest.

is_attribute(Name, {attribute, _, Name, _}) -> true;
is_attribute(_, _) -> false.

%% The module that escript starts: run/3 below, lifted out of this file, and a main/1 that gives it the script.
runner(Module, Beam) ->
    {ok, Own} = epp:parse_file(escript:script_name(), []),
    Bytes = {bin, 1, [{bin_element, 1, {string, 1, binary_to_list(Beam)}, default, default}]},
    Call = {call, 1, {atom, 1, run}, [{atom, 1, Module}, Bytes, {var, 1, 'Arguments'}]},
    {ok, _, Runner} = compile:forms([{attribute, 1, module, shebang_run},
                                     {attribute, 1, export, [{main, 1}]},
                                     {function, 1, main, 1, [{clause, 1, [{var, 1, 'Arguments'}], [], [Call]}]}
                                     | [Run || {function, _, run, 3, _} = Run <- Own]]),
    Runner.

run(Module, Beam, Arguments) ->
    os:set_signal(sigterm, default),
    {module, _} = code:load_binary(Module, "", Beam),
    try
        Module:main(Arguments)
    catch
        %% This is how a closed pipe shows.
        error:terminated ->
            halt(141);
        Class:Reason:Stack ->
            Frames = lists:takewhile(fun(Frame) -> element(1, Frame) =/= shebang_run end, Stack),
            io:setopts(standard_error, [{encoding, unicode}]),
            Places = [[File, Line] || {In, _, _, [{file, File}, {line, Line} | _]} <- Frames, In =:= Module],
            Places =:= [] orelse io:format(standard_error, "~ts:~w: ", hd(Places)),
            io:format(standard_error, "~ts~n", [erl_error:format_exception(Class, Reason, Frames)]),
            halt(1)
    end.
