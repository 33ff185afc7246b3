%%% Runs a script that shebang_run_build has compiled.
%%% Started as: erl ... -pz FOLDER -run shebang_run start OUTPUT -extra NAME ARG...

-module(shebang_run).
-export([start/1, look/1]).

-include_lib("kernel/include/file.hrl").

start([Output]) ->
    process_flag(trap_exit, false),
    [Name | Arguments] = init:get_plain_arguments(),
    {ok, Built} = file:read_file(Output),
    {Module, Beam} = code_of(binary_to_term(Built)),
    code:del_path(filename:dirname(code:which(?MODULE))),
    ok = sys:install(erl_signal_server, {fun watch_signals/3, none}),
    ok = logger:add_primary_filter(?MODULE, {fun drop_closed_pipe/2, none}),
    try
        {module, Module} = code:load_binary(Module, Name, Beam),
        Module:main(Arguments),
        halt(0)
    catch
        Class:Reason:Stack ->
            is_pipe_closed() andalso halt(141),
            report(Module, Class, Reason, [Frame || Frame <- Stack, not is_below_script(Frame)]),
            halt(1)
    end.

%% The build ran in another folder, and without the script's options. So the compiled code is used only if this run
%% finds the same libraries and modules as the build did.
code_of({Code, Seen, Origin}) ->
    case Code =/= none andalso lists:all(fun({Question, Answer}) -> look(Question) =:= Answer end, Seen) of
        true -> Code;
        false -> shebang_run_build:compile_file(Origin)
    end.

look({library, Name}) -> absolute(code:lib_dir(Name));
look({module, Name}) -> absolute(code:which(Name)).

absolute(Path) when is_list(Path) -> filename:absname(Path);
absolute(Other) -> Other.

%% Erlang's own handler ends with status 0 on TERM, so this debug hook ends with 143 first. The hook removes itself when
%% the script calls erl_signal_server, as the script must do to add, swap or delete a handler.
watch_signals(_, {in, {notify, sigterm}}, _) ->
    process_flag(trap_exit, false),
    init:stop(143),
    receive after infinity -> done end;
watch_signals(State, {in, {notify, _}}, _) -> State;
watch_signals(_, _, _) -> done.

%% From OTP 26, the driver of stdout logs a closed pipe as a crash.
drop_closed_pipe(#{meta := #{mfa := {user_drv, _, _}}, msg := {_, [epipe]}}, _) -> stop;
drop_closed_pipe(_, _) -> ignore.

%% The `user` process ends when a write to stdout fails. Only a pipe may fail quietly; a file or device gets a message.
is_pipe_closed() ->
    whereis(user) =:= undefined
        andalso case file:read_file_info("/dev/stdout", [raw]) of
                    {ok, #file_info{type = Type}} -> Type =:= other;
                    {error, _} -> false
                end.

is_below_script({Module, _, _, _}) -> Module =:= ?MODULE orelse Module =:= init.

report(Module, Class, Reason, Frames) ->
    io:setopts(standard_error, [{encoding, unicode}]),
    Places = [[File, Line] || {In, _, _, [{file, File}, {line, Line} | _]} <- Frames, In =:= Module],
    Places =:= [] orelse io:format(standard_error, "~ts:~w: ", hd(Places)),
    io:format(standard_error, "~ts~n", [erl_error:format_exception(Class, Reason, Frames)]).
