const r = String.raw;
const UNIX = '#directory "+unix";;\n#load "unix.cma";;\n';
const compile = (file) => `assert (Sys.command "ocamlc -c ${file}" = 0);;\n`;
/** OCaml 4.13 goes on after a file fails to load and later ones end with 125, so the stock run is cut short. */
const failsToLoad = (directive, complains, files = {}) => ({
  code: `print_string "before";;\n${directive};;\nprint_string "after"`,
  files,
  stock: (script) => ['sh', '-c', 'ocaml "$0" | head -c 6', script],
  prints: 'before',
  complains,
  differs: { because: 'failed-directive', status: 2 },
});

export default {
  needs: ['ocaml'],
  file: 'tool.ml',
  stock: (script) => ['ocaml', script],
  differences: {
    'failed-directive':
      'A `#use`, `#mod_use`, `#use_output`, `#load` or `#require` that fails stops the script, with status 2.',
  },
  programs: {
    'sees what it would see': {
      code: r`let () = Printf.printf "%s %s %d %b %d %d\n" __FILE__ __MODULE__ __LINE__ !Sys.interactive !Arg.current (Oo.id (object end))
let () = print_endline (String.concat " " (Array.to_list Sys.argv))
let () = Printf.printf "%b %d\n" (Printexc.backtrace_status ()) (Printexc.raw_backtrace_length (Printexc.get_callstack 999))
let () = List.iter (fun s -> print_string (if Sys.signal s Signal_default = Signal_default then "." else "!")) Sys.[sigint; sigterm; sigpipe];;
#show_dirs;;
#help;;
#show Shebang_run;;
#show Parsetree;;`,
      args: ['a', '-I'],
    },
    'parses options with Arg, which names it': {
      code: 'let () = Arg.parse [ "-n", Arg.Int print_int, "a number" ] print_string Sys.argv.(0)',
      args: ['-n', '4', 'x', '--help'],
    },
    'runs exit hooks at the end, newest first': {
      code: 'let () = at_exit (fun () -> print_string "a"); at_exit (fun () -> print_string "b"); Format.printf "c"',
    },
    'runs cleanups and exit hooks after an uncaught exception': {
      code: `let () = at_exit (fun () -> print_string "hook")\n\nlet () = Fun.protect ~finally:(fun () -> print_string "cleanup ") (fun () -> raise Not_found)`,
      status: 2,
      complains: /tool\.ml", line 4:\s+Exception: Not_found/,
    },
    'runs the phrases before a type error': {
      code: 'print_string "a";;\nlet x : int = "s";;',
      status: 2,
      complains: /tool\.ml", line 3/,
    },
    'places an exception in a used file, and after one': {
      code: '#use "good.ml";;\nlet a = 1;;\nlet () = fail ()',
      files: { 'good.ml': 'let () = print_string "used"\nlet fail () = failwith "late"' },
      status: 2,
      complains: /tool\.ml", line 4:/,
    },
    'ends by #quit in a used file': {
      code: '#use "quits.ml";;\nprint_string "after"',
      files: { 'quits.ml': 'print_string "before";;\n#quit;;' },
      complains: /^$/,
    },
    'handles Ctrl-C as Sys.Break': {
      code: 'let () = Sys.catch_break true; try print_endline "READY"; while true do ignore (ref (Sys.time ())) done with Sys.Break -> print_string "caught"; exit 5',
      signal: 'SIGINT',
      status: 5,
    },
    'handles TERM': {
      code: 'let () = Sys.set_signal Sys.sigterm (Signal_handle (fun _ -> exit 6)); print_endline "READY"; while true do ignore (ref (Sys.time ())) done',
      signal: 'SIGTERM',
      status: 6,
    },
    'catches a write to a closed pipe': {
      code: `${UNIX}let () = Sys.set_signal Sys.sigpipe Signal_ignore
let input, output = Unix.pipe ()
let () = Unix.close input; try ignore (Unix.write_substring output "x" 0 1) with Unix.Unix_error (EPIPE, _, _) -> print_string "caught"`,
    },
    'forks, and runs children that share its stdin': {
      code: `${UNIX}let () = match Unix.fork () with 0 -> exit (Sys.command "cat; exit 3") | _ -> (match Unix.wait () with _, WEXITED n -> print_int n | _ -> ())`,
      input: 'typed',
      prints: 'typed3',
    },
    'catches a stack overflow': {
      code: 'let () = Gc.set { (Gc.get ()) with stack_limit = 100_000 }\nlet rec depth n = try depth (n + 1) + 0 with Stack_overflow -> n\nlet () = print_int (depth 0)',
    },
    "loads modules of its own with the compiler's names": {
      code: `${compile('types.ml parsetree.ml location.ml prelude.ml')}#directory ".";;\n#load "types.cmo";;\n#load "parsetree.cmo";;\n#load_rec "prelude.cmo";;\nprint_int (Types.n + Parsetree.n + Prelude.n)`,
      files: {
        'types.ml': 'let n = 1',
        'parsetree.ml': 'let n = 2',
        'location.ml': 'let n = 4 let () = Format.printf "loaded "',
        'prelude.ml': 'let n = Location.n',
      },
      needs: ['ocamlc'],
      prints: '7loaded ',
    },
    'makes modules with #mod_use, and reads a command with #use_output': {
      code: '#mod_use "lib.ml";;\n#use_output "echo let b = 2";;\n#cd "/";;\nprint_int (Lib.a + b); print_string (Sys.getcwd ())',
      files: { 'lib.ml': 'let a = 1' },
      prints: '3/',
    },
    'requires packages with topfind': {
      code: '#use "topfind";;\n#require "str,unix";;\nprint_string (Str.global_replace (Str.regexp "a") "b" "aa")',
      needs: ['ocamlfind'],
      prints: 'bb',
    },
    'has a #require of its own': {
      code: '#directory "+compiler-libs";;\nToploop.add_directive "require" (Directive_string print_string) { section = ""; doc = "" };;\n#require "mine";;',
      prints: 'mine',
    },
    'evaluates text with the toplevel, and goes on after its exception': {
      code: `#directory "+compiler-libs";;
let phrases = !Toploop.parse_use_file (Lexing.from_string "1 + 1;; failwith {|no|};; let z = 3;;")
let () = print_int (List.length phrases); List.iter (fun p -> ignore (Toploop.execute_phrase true Format.std_formatter p)) phrases;;
print_string "after"`,
      complains: /^$/,
    },
    'stops at a missing #use': failsToLoad('#use "nope.ml"', /nope\.ml.*tool\.ml", line 3/s),
    'stops at a missing #mod_use': failsToLoad('#mod_use "nope.ml"', /nope\.ml.*tool\.ml", line 3/s),
    'stops at a missing #load': failsToLoad('#load "nope.cma"', /nope\.cma.*tool\.ml", line 3/s),
    'stops at a missing #load_rec': failsToLoad('#load_rec "nope.cmo"', /nope\.cmo.*tool\.ml", line 3/s),
    'stops at a failed #use_output': failsToLoad('#use_output "exit 1"', /tool\.ml", line 3/),
    'stops at an exception in a used file': failsToLoad('#use "bad.ml"', /bad\.ml", line 2:\s+Exception/, {
      'bad.ml': 'let a = 1\nlet () = raise Exit',
    }),
    'stops at a missing package': {
      ...failsToLoad('#use "topfind";;\n#require "nope"', /tool\.ml", line 4:.*nope/s),
      needs: ['ocamlfind'],
    },
  },
};
