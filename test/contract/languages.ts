/**
 * The same few programs in every language, each without its line 1.
 *
 * args        prints each argument as [argument] on a line
 * name        prints its name, from the language's usual place
 * cat         copies stdin to stdout
 * exit        prints "bye" and ends with status 7
 * broken      cannot be compiled; the fault is on line 3 of the file
 * throws      fails on line 3 of the file when it runs, and would then print
 * neighbour   prints "near", which it gets from the file in `beside`
 * waits       prints READY and never ends
 * floods      prints lines for ever
 *
 * matrixOnly        points that take this language long, and that the others show too
 * startsLike        a language whose plans have the same form, so that this one needs only one launcher
 * prepareForNoHome  adapts the sandbox of the point `no-home`
 */
import { UNOPTIMISED_GO } from '../support/go.ts';

const r = String.raw;
const javaMain = (body) => `public class Any { public static void main(String[] args) throws Exception {\n${body} } }`;
const cMain = (body) => `#include <stdio.h>\n#include <unistd.h>\nint main(int argc, char **argv) { ${body} }`;
const goMain = (imports, body) =>
  `package main; import (${imports.map((name) => `"${name}";`).join('')}); func main() {\n${body} }`;

/** Each needs new builds, and is mostly about what comes before the language's own part. */
const OTHER_SOURCES = ['saved-otherwise', 'no-shebang', 'stream', 'stream-errors', 'stream-neighbours', 'starter'];

const jshell = {
  matrixOnly: OTHER_SOURCES,
  needs: ['jshell'],
  args: 'for (var a : args) System.out.println("[" + a + "]")',
  name: 'System.out.println(System.getenv("SHEBANG_RUN_NAME"))',
  cat: 'System.in.transferTo(System.out)',
  exit: 'System.out.print("bye"); System.exit(7)',
  broken: '\nint x = "s";',
  throws: '\nif (true) throw new IllegalStateException("boom");\nSystem.out.println("after");',
  neighbour: '/open near.jsh\nSystem.out.println(word);',
  beside: { 'near.jsh': 'var word = "near"' },
  waits: 'System.out.println("READY"); Thread.sleep(600_000)',
  floods: 'while (true) System.out.println("y")',
};

const c = {
  needs: ['cc'],
  args: cMain(r`for (int i = 1; i < argc; i++) printf("[%s]\n", argv[i]);`),
  name: cMain('puts(argv[0]);'),
  cat: cMain('for (int c; (c = getchar()) != EOF;) putchar(c);'),
  exit: cMain('printf("bye"); return 7;'),
  broken: '\nint main(void) { return missing; }',
  throws: '#include <assert.h>\nint main(void) { assert(1 == 2); }',
  neighbour: `#include "near.h"\n${cMain('puts(WORD);')}`,
  beside: { 'near.h': '#define WORD "near"' },
  waits: cMain('puts("READY"); fflush(stdout); pause();'),
  floods: cMain('for (;;) puts("y");'),
};

export const LANGUAGES = {
  jshell,
  java: {
    needs: ['javac'],
    // Once its main runs, it has jshell's JVM and runtime.
    matrixOnly: [...OTHER_SOURCES, 'name', 'stdin', 'interrupt', 'terminate', 'closed-pipe', 'no-home'],
    ...Object.fromEntries(
      ['args', 'name', 'cat', 'exit', 'waits', 'floods'].map((key) => [key, javaMain(`${jshell[key]};`)]),
    ),
    broken: javaMain('int x = "s";'),
    throws: javaMain(jshell.throws.trim()),
    neighbour: javaMain('System.out.println(Near.word());'),
    beside: { 'Near.java': 'class Near { static String word() { return "near"; } }' },
  },
  kotlin: {
    startsLike: 'java',
    needs: ['javac', 'kotlin'],
    // The checkout may be in a home that others may not enter.
    async prepareForNoHome(box) {
      // A hard link would change the jars' stamps under a compilation in another test.
      await box.bash('cp -a "$(dirname "$(command -v kotlin)")"/../* "$1"', box.directory);
      box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
    },
    args: 'for (a in args) println("[$a]")',
    name: 'println(System.getenv("SHEBANG_RUN_NAME"))',
    cat: 'val count = System.`in`.transferTo(System.out)',
    exit: 'print("bye"); kotlin.system.exitProcess(7)',
    broken: '\nval x: Int = "s"',
    throws: '\ncheck(args.size > 9) { "boom" }\nprintln("after")',
    neighbour: '@file:Import("near.kts")\nprintln(word)',
    beside: { 'near.kts': 'val word = "near"' },
    waits: 'println("READY"); Thread.sleep(600_000)',
    floods: 'while (true) println("y")',
  },
  poly: {
    matrixOnly: OTHER_SOURCES,
    needs: ['poly'],
    args: r`app (fn a => print ("[" ^ a ^ "]\n")) (CommandLine.arguments ());`,
    name: r`print (CommandLine.name () ^ "\n");`,
    cat: 'TextIO.output (TextIO.stdOut, TextIO.inputAll TextIO.stdIn);',
    exit: 'TextIO.output (TextIO.stdOut, "bye"); val () = Unix.exit 0w7;',
    broken: '\nval x : int = "s";',
    throws: '\nval () = raise Fail "boom";\nprint "after";',
    neighbour: r`use "near.sml"; print (word ^ "\n");`,
    beside: { 'near.sml': 'val word = "near";' },
    waits: r`print "READY\n"; OS.Process.sleep (Time.fromSeconds 600);`,
    floods: r`while true do print "y\n";`,
  },
  ocaml: {
    matrixOnly: OTHER_SOURCES,
    needs: ['ocaml'],
    args: r`let () = Array.iteri (fun i a -> if i > 0 then Printf.printf "[%s]\n" a) Sys.argv`,
    name: 'let () = print_endline Sys.argv.(0)',
    cat: 'let () = try while true do print_char (input_char stdin) done with End_of_file -> ()',
    exit: 'let () = print_string "bye"; exit 7',
    broken: '\nlet x : int = "s"',
    throws: 'let x = 1\nlet () = failwith "boom"\nlet () = print_string "after"',
    place: (path, line) => `File "${path}", line ${line}`,
    neighbour: '#use "near.ml";;\nprint_endline word',
    beside: { 'near.ml': 'let word = "near"' },
    waits: 'let () = print_endline "READY"; ignore (read_line ())',
    floods: 'let () = while true do print_endline "y" done',
  },
  sbcl: {
    needs: ['sbcl'],
    args: '(format t "~{[~a]~%~}" (rest *posix-argv*))',
    name: '(write-line (first *posix-argv*))',
    cat: '(loop for byte = (read-byte *standard-input* nil) while byte do (write-byte byte *standard-output*))',
    exit: '(princ "bye") (exit :code 7)',
    broken: '\n(defun never-called () (no-such-package:f))',
    throws: '; a comment\n(error\n "boom")\n(princ "after")',
    neighbour: '(load (merge-pathnames "near.lisp" *load-truename*)) (write-line *word*)',
    beside: { 'near.lisp': '(defvar *word* "near")' },
    waits: '(write-line "READY") (finish-output) (sleep 600)',
    floods: '(loop (write-line "y"))',
  },
  guile: {
    matrixOnly: OTHER_SOURCES,
    needs: ['guile|guile-3.0'],
    args: r`(for-each (lambda (a) (format #t "[~a]\n" a)) (cdr (command-line)))`,
    name: '(display (car (command-line))) (newline)',
    cat: '(use-modules (ice-9 binary-ports)) (put-bytevector (current-output-port) (get-bytevector-all (current-input-port)))',
    exit: '(display "bye") (exit 7)',
    broken: '\n(let ((a)) a)',
    throws: '(define (f x)\n  (+ 1 (car x)))\n(f 1)\n(display "after")',
    neighbour: '(load "near.scm") (display word) (newline)',
    beside: { 'near.scm': '(define word "near")' },
    waits: r`(display "READY\n") (force-output) (sleep 600)`,
    floods: r`(while #t (display "y\n"))`,
  },
  swipl: {
    matrixOnly: OTHER_SOURCES,
    needs: ['swipl'],
    args: ':- initialization(main, main).\nmain(Words) :- forall(member(A, Words), format("[~w]~n", [A])).',
    name: ":- getenv('SHEBANG_RUN_NAME', Name), writeln(Name).",
    cat: ':- set_stream(user_input, type(binary)), set_stream(user_output, type(binary)), copy_stream_data(user_input, user_output).',
    exit: ':- write(bye), halt(7).',
    broken: '\nbad(:- .\n:- write(after).',
    throws: '\n:- throw(boom).\n:- write(after).',
    neighbour: ':- consult(near).\n:- word(W), writeln(W).',
    beside: { 'near.pl': 'word(near).' },
    waits: ":- initialization(main, main).\nmain :- writeln('READY'), flush_output, sleep(600).",
    floods: ':- repeat, writeln(y), fail.',
  },
  lua: {
    needs: ['lua|lua5.4'],
    args: 'for _, a in ipairs({...}) do print("[" .. a .. "]") end',
    name: 'print(arg[0])',
    cat: 'io.write(io.read("*a"))',
    exit: 'io.write("bye") os.exit(7)',
    broken: '\nx = = 1',
    throws: '\nerror("boom")\nprint("after")',
    isNamedAsInvoked: true,
    neighbour: 'print((require("near")))',
    beside: { 'near.lua': 'return "near"' },
    waits: 'print("READY") io.stdout:flush() if jit then jit.off() end while true do end',
    floods: 'while true do print("y") end',
  },
  gforth: {
    needs: ['gforth'],
    args: ': all begin argc @ 1 > while ." [" next-arg type ." ]" cr repeat ; all',
    name: '0 arg type cr',
    cat: ': cat begin pad 100 stdin read-file throw dup while pad swap type repeat drop ; cat',
    exit: '.( bye) 7 (bye)',
    broken: '\n: f no-such-word ;',
    throws: '\n1 0 /\n.( after)',
    neighbour: 'require near.fs\nword-of-neighbour type cr',
    beside: { 'near.fs': ': word-of-neighbour s" near" ;' },
    waits: '.( READY) cr stdout flush-file drop 600000 ms',
    floods: ': y begin ." y" cr again ; y',
  },
  escript: {
    needs: ['escript'],
    matrixOnly: OTHER_SOURCES,
    args: 'main(Words) -> io:setopts([{encoding, unicode}]), [io:format("[~ts]~n", [A]) || A <- Words].',
    name: 'main(_) -> io:setopts([{encoding, unicode}]), io:format("~ts~n", [escript:script_name()]).',
    cat: 'main(_) -> io:setopts([binary, {encoding, latin1}]), case file:read(standard_io, 4096) of {ok, B} -> file:write(standard_io, B), main([]); eof -> ok end.',
    exit: 'main(_) -> io:format("bye"), halt(7).',
    broken: '\nmain(_) -> Missing.',
    throws: 'main(_) ->\n  ok = length(get()),\n  io:format("after").',
    neighbour: '-include("near.hrl").\nmain(_) -> io:format("~s~n", [?WORD]).',
    beside: { 'near.hrl': '-define(WORD, "near").' },
    waits: 'main(_) -> io:format("READY~n"), timer:sleep(600000).',
    floods: 'main(_) -> io:format("y~n"), main([]).',
  },
  sqlite3: {
    needs: ['sqlite3'],
    args: "select '[' || value || ']' from args order by position;",
    name: 'select name from script;',
    cat: '.shell cat',
    exit: ".output stdout\n.separator '' ''\nselect 'bye';\n.exit 7",
    broken: '\nselec 1;',
    throws: "\nselect abs(-9223372036854775807 - 1);\nselect 'after';",
    lineOnly: (line) => `near line ${line}`,
    neighbour: '.read near.sql',
    beside: { 'near.sql': "select 'near';" },
    // READY comes from inside the query, where Ctrl-C is an error. Between statements, the status is right.
    waits: `.shell (until rm busy 2>/dev/null; do sleep 0.01; done; echo READY) &
with recursive n(i) as (select writefile('busy', '') union all select i + 1 from n) select 1 from n where i < 0;`,
    floods: "with recursive n(i) as (select 1 union all select i + 1 from n) select 'y' from n;",
  },
  m4: {
    needs: ['m4'],
    args: "define(`all', `ifelse(eval($1 <= ARGC), 1, `[ARG$1]\nall(incr($1))')')all(1)dnl",
    name: 'ARG0',
    cat: "undivert(`/dev/stdin')dnl",
    exit: "bye`'m4exit(7)",
    broken: 'dnl\ndefine(`never closed',
    throws: 'dnl\neval(1/0)after',
    neighbour: "include(`near.m4')word",
    beside: { 'near.m4': "define(`word', `near')dnl" },
    waits: "syscmd(`echo READY')define(`loop', `loop')loop",
    floods: "define(`loop', `y\nloop')loop",
  },
  c,
  'c++': { ...c, startsLike: 'c', needs: ['c++'], broken: '\nstatic_assert(sizeof(char) == 2);' },
  go: {
    needs: ['go'],
    // With no cache of its own, Go first compiles its standard library.
    matrixOnly: [...OTHER_SOURCES, 'no-home'],
    prepareForNoHome: (box) => Object.assign(box.env, UNOPTIMISED_GO),
    args: goMain(['fmt', 'os'], r`for _, a := range os.Args[1:] { fmt.Printf("[%s]\n", a) }`),
    name: goMain(['fmt', 'os'], 'fmt.Println(os.Args[0])'),
    cat: goMain(['io', 'os'], 'io.Copy(os.Stdout, os.Stdin)'),
    exit: goMain(['fmt', 'os'], 'fmt.Print("bye"); os.Exit(7)'),
    broken: goMain([], 'var _ int = "s"'),
    throws: goMain([], 'panic("boom")'),
    neighbour:
      'package main\nimport (_ "embed"; "fmt")\n//go:embed near.txt\nvar word string\nfunc main() { fmt.Print(word) }',
    beside: { 'near.txt': 'near' },
    waits: goMain(['fmt', 'time'], 'fmt.Println("READY"); time.Sleep(time.Hour)'),
    floods: goMain(['fmt'], 'for { fmt.Println("y") }'),
  },
  rust: {
    matrixOnly: OTHER_SOURCES,
    needs: ['rustc'],
    // rustup keeps the compiler in its user's home, which others may not enter.
    async prepareForNoHome(box) {
      const copy =
        'cd "$(rustc --print sysroot)" && [ "$PWD" != /usr ] && { cp -al bin lib "$1" || cp -an bin lib "$1"; }';
      await box.bash(copy, box.directory);
      box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
    },
    args: r`use std::{io::Write, os::unix::ffi::OsStrExt};
fn main() { for a in std::env::args_os().skip(1) { std::io::stdout().write_all(&[b"[", a.as_bytes(), b"]\n"].concat()).unwrap() } }`,
    name: 'fn main() { println!("{}", std::env::args().next().unwrap()) }',
    cat: 'fn main() { std::io::copy(&mut std::io::stdin(), &mut std::io::stdout()).unwrap(); }',
    exit: 'fn main() { print!("bye"); std::process::exit(7) }',
    broken: '\nfn main() { let _: i32 = "s"; }',
    throws: '\nfn main() { assert!(std::env::args().count() == 0); println!("after") }',
    neighbour: 'mod near;\nfn main() { println!("{}", near::WORD) }',
    beside: { 'near.rs': 'pub const WORD: &str = "near";' },
    waits: 'fn main() { println!("READY"); loop { std::thread::park() } }',
    floods: 'fn main() { loop { println!("y") } }',
  },
};

const withMain = (body, declarations = '') =>
  `(* shebang-run: --main *)\n${declarations}fun main () : unit = (${body});`;

/** A language under an option that changes how its scripts start, by the language's name and the option. */
export const WITH_OPTIONS = {
  'poly --main': {
    ...LANGUAGES.poly,
    args: withMain(r`app (fn a => print ("[" ^ a ^ "]\n")) (CommandLine.arguments ())`),
    name: withMain(r`print (CommandLine.name () ^ "\n")`),
    cat: withMain('TextIO.output (TextIO.stdOut, TextIO.inputAll TextIO.stdIn)'),
    exit: withMain('TextIO.output (TextIO.stdOut, "bye"); Unix.exit 0w7'),
    broken: withMain('1 + "s"'),
    throws: withMain('raise Fail "boom"; print "after"'),
    neighbour: withMain(r`print (word ^ "\n")`, 'use "near.sml"; '),
    waits: withMain(r`print "READY\n"; OS.Process.sleep (Time.fromSeconds 600)`),
    floods: withMain(r`while true do print "y\n"`),
  },
};
