%%% Compiles a script for shebang_run, writes emulator.args beside the result, and prints the files that it read.
%%% Started as: escript FOLDER/build SOURCE SCRIPT DIRECTORY OUTPUT
%%% SCRIPT is only named in errors, and never read, because it may be a pipe.

-module(shebang_run_build).
-export([main/1, compile_file/1]).

main([Source, Script, Directory, Output]) ->
    ok = io:setopts(standard_io, [{encoding, unicode}]),
    {ok, Text} = file:read_file(Source),
    Words = [quote(Word) || Word <- emulator_words(Text)],
    ok = file:write_file(filename:join(filename:dirname(Output), "emulator.args"), Words),
    true = code:add_pathz(filename:dirname(escript:script_name())),
    Forms = parse(Source, Script, Directory),
    Files = lists:usort([File || {attribute, _, file, {File, _}} <- Forms, File =/= Script]),
    Includes = lists:usort(lists:flatmap(fun includes_in/1, [Source | Files])),
    Transforms = transforms(Forms),
    Beams = [Beam || Beam <- lists:map(fun code:which/1, Transforms), is_list(Beam)],
    [io:format("~ts~n", [Input]) || Input <- Files ++ Beams ++ places_tried(Includes, Directory, Files)],
    Questions = lists:flatmap(fun questions_about/1, Includes) ++ [{module, Name} || Name <- Transforms ++ contested(Forms)],
    Code = case depends_on_run(Forms, Includes, Transforms) of
               true -> none;
               false -> compile(Forms, Script)
           end,
    Seen = [{Question, shebang_run:look(Question)} || Question <- Questions],
    ok = file:write_file(Output, term_to_binary({Code, Seen, {Source, Script, Directory}})).

compile_file({Source, Script, Directory}) ->
    compile(parse(Source, Script, Directory), Script).

%% The words of the `%%!` line. escript reads only the first such line.
emulator_words(Text) ->
    Lines = lists:sublist(binary:split(Text, <<"\n">>, [global]), 3),
    Marked = [Line || <<"%%!", Line/binary>> <- Lines],
    [Word || Line <- lists:sublist(Marked, 1), Word <- string:tokens(binary_to_list(Line), " \t")].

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

%% The module's name if the script declares none. As in escript, the name cannot clash with a module that the script
%% calls.
default_module(Script) ->
    Base = string:slice(filename:basename(Script), 0, 200),
    list_to_atom(lists:flatten([string:replace(Base, ".", "_", all), "__escript"])).

%% Scanning tokens finds every include, because the preprocessor accepts only literal strings in them.
includes_in(File) ->
    case file:read_file(File) of
        {ok, Bytes} ->
            Text = case unicode:characters_to_list(Bytes) of List when is_list(List) -> List; _ -> binary_to_list(Bytes) end,
            case erl_scan:string(Text) of {ok, Tokens, _} -> includes_among(Tokens); _ -> [unknown] end;
        {error, _} -> []
    end.

includes_among([{'-', _}, {atom, _, Kind}, {'(', _} | Rest]) when Kind =:= include; Kind =:= include_lib ->
    Strings = lists:takewhile(fun(Token) -> element(1, Token) =:= string end, Rest),
    [{Kind, lists:append([Text || {string, _, Text} <- Strings])} | includes_among(Rest)];
includes_among([_ | Rest]) -> includes_among(Rest);
includes_among([]) -> [].

%% A new file in one of these places would be taken before the one that was found.
places_tried(Includes, Directory, Files) ->
    Folders = lists:usort([Directory | lists:map(fun filename:dirname/1, Files)]),
    lists:usort([filename:join(Folder, Name) || {_, Name} <- Includes, Folder <- Folders]).

questions_about({include_lib, [_ | _] = Name}) -> [{library, list_to_atom(hd(filename:split(Name)))}];
questions_about(_) -> [].

transforms(Forms) ->
    Options = lists:flatten([compile:env_compiler_options() | [Given || {attribute, _, compile, Given} <- Forms]]),
    [Module || {Kind, Module} <- Options, Kind =:= parse_transform orelse Kind =:= core_transform].

%% Whether the script must be compiled on each run, when its variables, working directory and code path are known. A
%% parse transform from outside OTP may read anything.
depends_on_run(Forms, Includes, Transforms) ->
    Behaviours = [Module || {attribute, _, Name, Module} <- Forms, Name =:= behaviour orelse Name =:= behavior],
    not lists:all(fun is_in_otp/1, Transforms ++ Behaviours)
        orelse lists:any(fun({_, "$" ++ _}) -> true; (Include) -> Include =:= unknown end, Includes)
        orelse lists:any(fun is_missing_include/1, Forms).

is_missing_include({error, {_, epp, {include, _, _}}}) -> true;
is_missing_include(_) -> false.

is_in_otp(Module) ->
    Path = code:which(Module),
    is_list(Path) andalso lists:prefix(code:lib_dir(), Path).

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
    Taken = [Name || Name <- contested(Forms), code:which(Name) =/= non_existing],
    IsFree = fun({attribute, _, module, Name}) -> not lists:member(Name, Taken) end,
    Module = case lists:filter(IsFree, Declared) of [] -> [{attribute, 1, module, Default}]; Free -> Free end,
    IsExported = lists:member({main, 1}, lists:append([Names || {attribute, _, export, Names} <- Rest])),
    [File] ++ Module ++ [{attribute, 1, export, [{main, 1}]} || not IsExported] ++ [unqualified(Form, Taken) || Form <- Rest].

%% A specification may name only the module that it is in.
unqualified({attribute, Place, spec, {{Module, Name, Arity}, Types}} = Form, Taken) ->
    case lists:member(Module, Taken) of
        true -> {attribute, Place, spec, {{Name, Arity}, Types}};
        false -> Form
    end;
unqualified(Form, _) -> Form.

%% The script's declared module name, if another module may own that name. escript does not load a script that it
%% interprets, so such a script can still call a library of the same name.
contested(Forms) ->
    Default = case list_to_integer(erlang:system_info(otp_release)) < 27 of true -> interpret; false -> compile end,
    IsInterpreted = lists:last([Default | [Mode || {attribute, _, mode, Mode} <- Forms]]) =:= interpret,
    [Name || {attribute, _, module, Name} <- Forms, is_atom(Name), IsInterpreted orelse is_reserved(Name)].

%% Erlang refuses to replace a preloaded module, or a module in a sticky directory.
is_reserved(Name) ->
    Sticky = [code:lib_dir(Library) || Library <- [kernel, stdlib, compiler]],
    case code:which(Name) of
        Path when is_list(Path) -> lists:member(filename:dirname(filename:dirname(Path)), Sticky);
        Other -> Other =:= preloaded
    end.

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
