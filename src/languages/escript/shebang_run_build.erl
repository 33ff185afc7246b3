%%% Compiles a script for shebang_run, writes emulator.args beside the result, and prints the files that it read.
%%% Started as: escript FOLDER/build SOURCE SCRIPT DIRECTORY OUTPUT
%%% SCRIPT is only what errors name: it may be a pipe.

-module(shebang_run_build).
-export([main/1, compile_file/3]).

main([Source, Script, Directory, Output]) ->
    ok = io:setopts(standard_io, [{encoding, unicode}]),
    {ok, Text} = file:read_file(Source),
    Words = [quote(Word) || Word <- emulator_words(Text)],
    ok = file:write_file(filename:join(filename:dirname(Output), "emulator.args"), Words),
    Forms = parse(Source, Script, Directory),
    Files = lists:usort([File || {attribute, _, file, {File, _}} <- Forms, File =/= Script]),
    [io:format("~ts~n", [File]) || File <- Files],
    Built = case depends_on_run(Forms, [Source | Files]) of
                true -> {source, Source, Script, Directory};
                false -> {Module, Beam} = compile(Forms, Script), {compiled, Module, Beam}
            end,
    ok = file:write_file(Output, term_to_binary(Built)).

compile_file(Source, Script, Directory) ->
    compile(parse(Source, Script, Directory), Script).

emulator_words(Text) ->
    Lines = lists:sublist(binary:split(Text, <<"\n">>, [global]), 3),
    [Word || <<"%%!", Line/binary>> <- Lines, Word <- string:tokens(binary_to_list(Line), " \t")].

quote(Word) ->
    [[[$\\, Byte] || Byte <- Word], $\n].

parse(Source, Script, Directory) ->
    {ok, Text} = file:read_file(Source),
    Module = default_module(Script),
    Macros = [{'MODULE', Module, redefine}, {'MODULE_STRING', atom_to_list(Module), redefine}],
    {ok, Forms} = epp:parse_file(Source, [{includes, [Directory]}, {source_name, Script},
                                          {location, {1, 1}}, {macros, Macros}, {default_encoding, encoding_of(Text)}]),
    Forms.

%% escript does not count line 1 among the two that may name an encoding.
encoding_of(Text) ->
    case epp:read_encoding_from_binary(lists:last(binary:split(Text, <<"\n">>))) of
        none -> utf8;
        Encoding -> Encoding
    end.

%% Like escript's name for it, this takes the place of no module that the script might call.
default_module(Script) ->
    Base = string:slice(filename:basename(Script), 0, 200),
    list_to_atom(lists:flatten([string:replace(Base, ".", "_", all), "__escript"])).

%% Such a script is compiled on each run, when its variables, working directory and code path are known.
depends_on_run(Forms, Files) ->
    Transforms = [Module || {attribute, _, compile, Given} <- Forms,
                            {parse_transform, Module} <- lists:flatten([Given])],
    Behaviours = [Module || {attribute, _, Name, Module} <- Forms, Name =:= behaviour orelse Name =:= behavior],
    not lists:all(fun is_in_otp/1, Transforms ++ Behaviours)
        orelse lists:any(fun(File) -> has_match(File, "-\\s*include(_lib)?\\s*\\(\\s*\"\\$") end, Files)
        orelse lists:any(fun is_missing_include/1, Forms).

is_missing_include({error, {_, epp, {include, _, _}}}) -> true;
is_missing_include(_) -> false.

is_in_otp(Module) ->
    Path = code:which(Module),
    is_list(Path) andalso lists:prefix(code:lib_dir(), Path).

has_match(File, Pattern) ->
    case file:read_file(File) of
        {ok, Text} -> re:run(Text, Pattern) =/= nomatch;
        {error, _} -> false
    end.

compile(Forms, Script) ->
    case compile:forms(as_module(Forms, default_module(Script)), [return, {source, Script}]) of
        {ok, Module, Beam, Warnings} ->
            report("Warning: ", Warnings),
            {Module, Beam};
        {error, Errors, Warnings} ->
            report("", Errors),
            report("Warning: ", Warnings),
            halt(1)
    end.

%% Adds what escript lets a script leave out.
as_module([File | Forms], Default) ->
    {Declared, Rest} = lists:partition(fun is_module_attribute/1, Forms),
    Module = case Declared of [] -> [{attribute, 1, module, Default}]; _ -> Declared end,
    IsExported = lists:member({main, 1}, lists:append([Names || {attribute, _, export, Names} <- Rest])),
    [File] ++ Module ++ [{attribute, 1, export, [{main, 1}]} || not IsExported] ++ Rest.

is_module_attribute({attribute, _, module, _}) -> true;
is_module_attribute(_) -> false.

report(Label, Files) ->
    Before = io:getopts(standard_error),
    io:setopts(standard_error, [{encoding, unicode}]),
    [io:format(standard_error, "~ts:~w: ~s~ts~n", [File, line_of(Place), Label, Module:format_error(Problem)])
     || {File, Problems} <- Files, {Place, Module, Problem} <- Problems],
    io:setopts(standard_error, [lists:keyfind(encoding, 1, Before)]).

line_of({Line, _Column}) -> Line;
line_of(none) -> 1;
line_of(Line) -> Line.
