const r = String.raw;
const MAIN = ':- initialization(main, main).\n';
const stops = (code, complains) => ({
  code: `:- write(before).\n${code}\n:- write(' after').`,
  complains,
  differs: { because: 'load-errors', stdout: 'before', status: 1 },
});

export default {
  needs: ['swipl'],
  file: 'tool',
  stock: (script) => ['swipl', '-f', 'none', '-g', 'true', '-t', 'halt', script],
  differences: {
    'load-errors': 'An error or a failed directive stops the script while it loads. Prolog would report it and go on.',
    'message-hook':
      '`user:thread_message_hook/3` has one extra clause, which watches messages but does not intercept them.',
  },
  programs: {
    // Through a link in PWD, swipl names the script by that link. We name its real path, and load it two frames deeper.
    'sees what it would see': {
      hasRealPwd: true,
      code: r`${MAIN}show(Template, Goal) :- findall(Template, Goal, All), msort(All, Sorted), writeq(Sorted), nl.
varies(Flag) :- memberchk(Flag, [pid, system_thread_id, os_argv, executable]).
depth(Depth) :- prolog_current_frame(Frame), prolog_frame_attribute(Frame, level, Depth).
:- depth(Depth), writeln(Depth).
main :-
    show(M, current_module(M)), show(F, source_file(F)),
    show(F-V, (current_prolog_flag(F, V), \+ varies(F))),
    show(N/A, (current_predicate(user:N/A), functor(H, N, A), predicate_property(user:H, number_of_clauses(C)), C > 0, N \== thread_message_hook)),
    show(C, (predicate_property(system:term_expansion(_, _), number_of_clauses(C)))),
    show(K, (nb_current(K, _))), show(A, file_search_path(A, _)), show(F, stream_property(_, file_name(F))),
    show(S-H, (member(S, [int, pipe, fpe, alrm, usr1]), on_signal(S, H, H))),
    prompt(P, P), depth(D), writeq(P-D).`,
      args: ['a', 'b.pl', '--', '-x'],
    },
    'finds our one hook': {
      code: ':- aggregate_all(count, clause(user:thread_message_hook(_, _, _), _), Count), write(Count).',
      differs: { because: 'message-hook', stdout: '1' },
    },
    'knows its own file': {
      hasRealPwd: true,
      code: `:- prolog_load_context(directory, D), prolog_load_context(source, S), print(D-S).
${MAIN}main :- source_file(main, F), current_prolog_flag(associated_file, A), source_file_property(F, modified(T)), time_file(F, T), print(A).`,
    },
    'is a module, and uses one beside it': {
      code: `:- module(tool, [main/0]).\n:- use_module(lib/words).\n:- include(part).\n${MAIN}main :- word(W), part(P), context_module(M), print(W-P-M).`,
      files: { 'lib/words.pl': ':- module(words, [word/1]).\nword(near).', 'part.pl': 'part(included).' },
    },
    'runs initialization goals in their order': {
      code: `${MAIN}:- initialization(write(program), program).\n:- initialization(write(loaded)).\n:- initialization(write(now), now).\nmain :- write(main).`,
      prints: 'nowloadedprogrammain',
    },
    'parses options, and is named in its usage': {
      code: `${MAIN}opt_type(n, n, integer).\nmain(Words) :- argv_options(Words, _, _).`,
      args: ['--help'],
      prints: '',
      complains: /Usage: \S*swipl \S*\/tool /,
    },
    'says that main failed': { code: `${MAIN}main :- write(a), fail.`, status: 1, complains: /tool:2.*main/s },
    'runs cleanups and exit hooks after an uncaught error': {
      code: `${MAIN}:- at_halt(write(hook)).\nmain :- setup_call_cleanup(true, atom_length(_, _), write(cleanup)).`,
      status: 2,
      prints: 'cleanuphook',
    },
    'halts in a directive': { code: ':- at_halt(write(hook)).\n:- halt(7).\n:- write(after).', status: 7 },
    'halts in an initialization goal': {
      code: ':- initialization((write(a), halt(0))).\n:- initialization(write(b)).',
    },
    'prints errors of its own and goes on': {
      code: `main :- print_message(error, format("mine", [])), catch(atom_length(_, _), E, print_message(error, E)),
    catch(term_to_atom(_, 'a b'), S, print_message(error, S)), print_message(warning, goal_failed(mine, user:true)), write(on).
:- main.\n:- write(' and on'), halt(0).`,
      prints: 'on and on',
    },
    ...Object.fromEntries(
      [':-', '?-'].map((neck) => [
        `prints what it catches in a ${neck} directive, also a syntax error in data`,
        {
          code: `shown(Goal) :- catch(Goal, E, print_message(error, E)).
main :- shown(atom_length(_, _)), open(data, read, In), shown(read(In, _)), shown(atom_length(_, _)).
${neck} main.\n:- write(on), halt(0).`,
          files: { data: 'bad(:- .' },
        },
      ]),
    ),
    'prints what it catches in a condition': {
      code: `shown(Goal) :- catch(Goal, E, print_message(error, E)).
:- if((shown(atom_length(_, _)), fail)).\n:- elif(shown(atom_length(_, _))).\n:- write(on).\n:- endif.\n:- halt(0).`,
      prints: 'on',
    },
    'takes load errors with a hook of its own': {
      code: `:- multifile user:message_hook/3.\nuser:message_hook(_, Kind, _) :- memberchk(Kind, [error, warning]), write(Kind).\nbad(:- .\n:- fail.\n:- print_message(informational, format("x", [])), current_prolog_flag(on_error, V), write(V).`,
    },
    'loads a faulty file when it runs, and goes on': {
      code: `${MAIN}main :- consult(faulty), good(X), write(X), halt(0).`,
      files: { 'faulty.pl': 'bad(:- .\n:- fail.\ngood(yes).' },
    },
    'expands terms, and compiles conditionally': {
      code: `term_expansion(twice(X), [X, X]).\ntwice(p(1)).\n:- if(fail).\nbad(:- .\n:- else.\n:- forall(p(X), write(X)).\n:- endif.`,
      prints: '11',
    },
    'catches the error for a missing library': {
      code: ':- catch(use_module(library(nope)), _, write(caught)).',
    },
    'handles Ctrl-C': {
      code: `${MAIN}main :- on_signal(int, _, throw), catch((writeln('READY'), flush_output, repeat, sleep(0.01), fail), _, (write(caught), halt(5))).`,
      signal: 'SIGINT',
      status: 5,
    },
    'runs its exit hooks at HUP': {
      code: `${MAIN}:- at_halt(writeln(hook)).\nmain :- writeln('READY'), flush_output, repeat, sleep(0.01), fail.`,
      signal: 'SIGHUP',
      status: 129,
    },
    'catches a write to a child that has gone': {
      code: `${MAIN}main :- open(pipe(true), write, Out), catch((repeat, writeln(Out, line), fail), error(io_error(_, _), _), write(caught)), close(Out, [force(true)]).`,
    },
    'reads terms from stdin, and shares it with a child': {
      code: `${MAIN}main :- shell('head -c 2', Status), read(X), read(Y), print(Status-X-Y).`,
      input: 'abfoo(1).\n',
    },
    'outlives an error in a thread': {
      code: `:- thread_create(atom_length(_, _), Id), thread_join(Id, exception(_)), write(joined).`,
    },
    'stops at a syntax error': stops('bad(:- .', /tool:3:/),
    'stops at a clause that is refused': stops('atom_length(a, b).', /tool:3:/),
    'stops at an error in a directive': stops(':- use_module(nope).', /tool:3:/),
    'stops at a failed directive': stops(':- fail.', /tool:3:/),
    'stops at an error in a neighbour': {
      ...stops(':- consult(faulty).', /faulty\.pl:1:/),
      files: { 'faulty.pl': 'bad(:- .' },
    },
    'stops at an error in a ?- directive': stops('?- atom_length(_, _).', /tool:3:/),
    'stops at an error in a condition': stops(':- if(atom_length(_, _)).\n:- endif.', /tool:3:/),
    'stops at an error in a file that a condition loads': {
      ...stops(':- if(consult(faulty)).\n:- endif.', /faulty\.pl:1:/),
      files: { 'faulty.pl': 'atom_length(a, b).' },
    },
    'stops at an error in an included file': {
      ...stops(':- include(faulty).', /faulty\.pl:1:/),
      files: { 'faulty.pl': 'bad(:- .' },
    },
    'stops at a failed initialization goal': {
      code: ':- initialization((write(before), fail)).\n:- initialization(write(after)).',
      complains: /tool:2/,
      differs: { because: 'load-errors', stdout: 'before', status: 1 },
    },
  },
};
