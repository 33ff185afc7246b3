const WAIT = 'io:format("READY~n"), timer:sleep(infinity)';
const fails = (code, complains) => ({
  code,
  status: 127,
  complains,
  differs: { because: 'error-status', status: 1 },
});

export default {
  needs: ['escript'],
  file: 'tool',
  stock: (script) => ['escript', script],
  differences: {
    'error-status': 'An uncaught error or a compile error ends the script with status 1, not 127.',
    terminate:
      'Unless the script handles TERM, that signal stops the applications and ends the script with status 143, not 0.',
    runner:
      'The module `shebang_run` calls `main/1`, where the module `escript` would. It also adds a filter to `logger`.',
  },
  programs: {
    'sees what it would see': {
      code: `-mode(compile).
main(Words) ->
    io:format("~p~n", [{Words, escript:script_name(), init:get_plain_arguments(), os:getenv("ESCRIPT_NAME"), ?FILE, ?LINE}]),
    io:format("~p~n", [{code:which(?MODULE), code:get_path(), lists:sort(registered()), get(), io:getopts()}]),
    io:format("~p~n", [[init:get_argument(Flag) || Flag <- [progname, noshell, boot, home]]]),
    io:format("~p~n", [process_info(self(), [trap_exit, messages, links, monitors, registered_name])]),
    io:format("~p~n", [{gen_event:which_handlers(erl_signal_server), [F || {F, _} <- ?MODULE:module_info(exports)]}]).`,
      args: ['a', '-extra', '+x'],
    },
    'finds our runner': {
      code: `-mode(compile).
main(_) ->
    {_, [_, {Caller, _, _, _} | _]} = process_info(self(), current_stacktrace),
    io:format("~p ~p", [Caller, [Id || {Id, _} <- maps:get(filters, logger:get_primary_config())]]).`,
      differs: { because: 'runner', stdout: 'shebang_run [shebang_run]' },
    },
    'is named to code that it did not write': {
      code: 'main(_) -> io:format("~s", [apply(list_to_atom("escript"), script_name, [])]).',
    },
    'takes emulator flags from line 3': {
      code: '%% a comment\n%%! -kernel who \'a#b\' +P 5000 -env WHO "me\nmain(_) -> io:format("~p", [{application:get_env(kernel, who), os:getenv("WHO"), erlang:system_info(process_limit)}]).',
    },
    'has only the first of two lines for the emulator': {
      code: '%%! -one\n%%! -two\nmain(_) -> io:format("~p", [[init:get_argument(Name) || Name <- [one, two]]]).',
      prints: '[{ok,[[]]},error]',
    },
    'is a module that spawns its own functions': {
      code: `  -module(mine).\n-mode(compile).\n-export([main/1, child/1]).
child(Parent) -> Parent ! ?MODULE_STRING.\nmain(_) -> spawn(?MODULE, child, [self()]), receive Name -> io:format(Name) end.`,
      prints: 'mine',
    },
    'takes the name of no module': {
      code: '-mode(compile).\nmain(_) -> {ok, _} = compile:file("script.erl"), io:format(script:word()).',
      files: { 'script.erl': '-module(script).\n-export([word/0]).\nword() -> "mine".' },
    },
    'has the name of a module of OTP, and calls that': {
      code: '-module(queue).\n-mode(interpret).\n-spec queue:main(_) -> ok.\nmain(_) -> io:format("~p", [{?MODULE, queue:to_list(queue:in(a, queue:new()))}]).',
      prints: '{queue,[a]}',
    },
    'includes records from OTP and beside it': {
      code: '-include_lib("kernel/include/file.hrl").\n-include("inc/a.hrl").\nmain(_) -> {ok, Info} = file:read_file_info("."), io:format("~p", [{Info#file_info.type, ?B}]).',
      files: { 'inc/a.hrl': '-include("b.hrl").', 'inc/b.hrl': '-define(B, b).' },
    },
    'includes a file from its code path': {
      code: '%%! -pa deps/app/ebin\n-include_lib("app/include/a.hrl").\nmain(_) -> io:format(?A).',
      files: { 'deps/app/ebin/app.app': '', 'deps/app/include/a.hrl': '-define(A, "found").' },
    },
    'includes a file from a library in ERL_LIBS': {
      code: '-include_lib("app/include/a.hrl").\nmain(_) -> io:format(?A).',
      files: { 'deps/app/ebin/app.app': '', 'deps/app/include/a.hrl': '-define(A, "found").' },
      env: { ERL_LIBS: 'deps' },
    },
    'includes a file that a variable names': {
      code: '-include("$PLACE/a.hrl").\nmain(_) -> io:format(?A).',
      files: { 'inc/a.hrl': '-define(A, "found").' },
      env: { PLACE: 'inc' },
    },
    "uses OTP's parse transforms": {
      code: '-mode(compile).\n-include_lib("stdlib/include/ms_transform.hrl").\nmain(_) -> io:format("~p", [ets:fun2ms(fun({A}) -> A end)]).',
    },
    'names its encoding on line 3': {
      code: '%% a comment\n%% coding: latin-1\nmain(_) -> io:format("~w", ["é"]).',
      prints: '[195,169]',
    },
    'halts with a status': { code: 'main(_) -> io:format("a"), halt(3).', status: 3 },
    'stops the system in order': {
      code: 'main(_) -> io:format("a"), init:stop(4), timer:sleep(infinity).',
      status: 4,
    },
    'catches errors, exits and throws': {
      code: 'main(_) -> [io:format("~p", [try F(a) catch C:R -> {C, R} end]) || F <- [fun erlang:error/1, fun erlang:exit/1, fun erlang:throw/1]].',
    },
    'runs its cleanup after an uncaught error': fails(
      'main(Words) ->\n  try 1 = length(Words) after io:format("cleanup") end.',
      /tool:3: .*no match/,
    ),
    'reports a write to a closed file': fails(
      'main(_) ->\n  io:format("a"), {ok, F} = file:open("out", [write]), file:close(F),\n  monitor(process, F), receive _ -> io:format(F, "x", []) end, ok.',
      /terminated/,
    ),
    'reports an error that is called terminated': fails('main(_) -> io:format("a"), error(terminated).', /terminated/),
    'traps the exit of a linked process': {
      code: 'main(_) -> process_flag(trap_exit, true), spawn_link(erlang, exit, [gone]), receive {_, _, Why} -> io:format("~p", [Why]) end.',
    },
    'runs children, and outlives a write to one that has gone': {
      code: `main(_) ->
    process_flag(trap_exit, true),
    Port = open_port({spawn_executable, "/usr/bin/true"}, [out]),
    flood(Port).
flood(Port) ->
    catch port_command(Port, "x"),
    receive {'EXIT', Port, _} -> io:format(os:cmd("echo child")) after 10 -> flood(Port) end.`,
    },
    'reads lines from stdin': {
      code: 'main(_) -> io:format("~p", [[io:get_line(""), io:fread("", "~d"), io:get_line(""), io:get_line("")]]).',
      input: 'a\n12\n',
    },
    'handles TERM': {
      code: `-module(mine).\n-mode(compile).\n-export([main/1, init/1, handle_event/2]).
init(_) -> {ok, none}.\nhandle_event(Signal, _) -> io:format("~p", [Signal]), halt(5).
main(_) -> ok = gen_event:swap_handler(erl_signal_server, {erl_signal_handler, []}, {?MODULE, []}), ${WAIT}.`,
      signal: 'SIGTERM',
      status: 5,
    },
    'stops its applications at TERM': {
      code: `-module(mine).\n-mode(compile).\n-export([main/1, start/2, stop/1]).
start(_, _) -> {ok, spawn_link(timer, sleep, [infinity])}.\nstop(_) -> io:format("stopped").
main(_) -> logger:set_primary_config(level, none), application:load({application, mine, [{mod, {mine, []}}]}), ok = application:start(mine), ${WAIT}.`,
      signal: 'SIGTERM',
      prints: 'READY\nstopped',
      differs: { because: 'terminate', status: 143 },
    },
  },
};
