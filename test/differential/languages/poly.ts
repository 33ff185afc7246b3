const r = String.raw;
const WAIT = r`print "READY\n"; while true do OS.Process.sleep (Time.fromMilliseconds 10);`;
const AT_EXIT = 'val () = OS.Process.atExit (fn () => print "hook");';

export default {
  needs: ['poly'],
  file: 'script.sml',
  stock: (path) => ['poly', '--script', path],
  differences: {
    arguments: "`CommandLine` gives the script's name and arguments, without poly's own.",
    diagnostics: 'Errors and warnings go to stderr.',
    use: '`use` looks first beside the file that is being loaded, unless the script has changed its working directory.',
  },
  programs: {
    arguments: {
      code: 'print (Int.toString (length (CommandLine.arguments ())));',
      args: ['a'],
      differs: { because: 'arguments', stdout: '1' },
    },
    'structures, functors and fixity': {
      code: `signature S = sig val n : int end;
functor Twice (A : S) = struct val n = 2 * A.n end;
structure Four = Twice (struct val n = 2 end);
infix 6 ++ fun a ++ b = a + b + 1;
print (Int.toString (Four.n ++ 1))`,
      prints: '6',
    },
    'PolyML.print and makestring': {
      code: 'PolyML.print_depth 5; val _ = PolyML.print (SOME [1, 2]); print (PolyML.makestring {a = "x"}); val shown = 1;',
      prints: /SOME \[1, 2\]/,
    },
    'use, and the name of the used file': {
      code: `fun show () = print (getOpt (PolyML.getUseFileName (), "none") ^ " ");
show (); use "lib/a"; PolyML.use "lib/b.sml"; show ();`,
      files: { 'lib/a.sml': 'show (); PolyML.use "lib/b.sml"; show ();', 'lib/b.sml': 'show ();' },
    },
    'a build file in each folder': {
      code: 'use "build.sml";',
      files: {
        'build.sml': 'OS.FileSys.chDir "lib"; use "build.sml"; use "part.sml";',
        'lib/build.sml': 'print "inner";',
        'lib/part.sml': 'print "part";',
        'part.sml': 'print "wrong";',
      },
      prints: 'innerpart',
    },
    'a file both beside it and in the working directory': {
      file: 'bin/script.sml',
      code: 'use "lib.sml";',
      files: { 'bin/lib.sml': 'print "beside";', 'lib.sml': 'print "working";' },
      differs: { because: 'use', stdout: 'beside' },
    },
    'it handles a missing file': { code: 'use "nope.sml" handle IO.Io {name, ...} => print name;' },
    'it handles a file that does not compile': {
      code: 'use "bad.sml" handle Fail _ => print "handled";',
      files: { 'bad.sml': '1 + "";' },
      prints: /handled$/,
      differs: { because: 'diagnostics', stdout: 'handled' },
    },
    'PolyML.make': {
      code: 'PolyML.make "Mine"; print Mine.word;',
      files: { 'Mine.ML': 'structure Mine = struct val word = "made" end;' },
    },
    'the places of exceptions and code': {
      code: `fun show ({file, startLine, ...} : PolyML.location) = print (file ^ FixedInt.toString startLine);
show (PolyML.sourceLocation ());
(raise Fail "x") handle error => show (valOf (PolyML.Exception.exceptionLocation error));`,
    },
    'an uncaught exception runs the exit actions': {
      code: `${AT_EXIT}\nval () = raise Fail "boom";`,
      status: 1,
      prints: /hook$/,
      differs: { because: 'diagnostics', stdout: 'hook' },
      complains: /script\.sml:3: .*boom/,
    },
    'exit runs them': { code: `${AT_EXIT} val () = OS.Process.exit OS.Process.failure;`, status: 1 },
    'terminate does not': {
      code: `${AT_EXIT} print "a"; val () = OS.Process.terminate OS.Process.success;`,
      prints: 'a',
    },
    'it handles Ctrl-C': {
      code: `Signal.signal (2, Signal.SIG_HANDLE (fn _ => (print "handled"; OS.Process.exit OS.Process.failure))); ${WAIT}`,
      signal: 'SIGINT',
      status: 1,
    },
    'an unhandled Ctrl-C': { code: `${AT_EXIT} ${WAIT}`, signal: 'SIGINT', status: 130 },
    'child processes, and a write to one that has exited': {
      code: `print (Bool.toString (OS.Process.isSuccess (OS.Process.system "exit 3")));
val {infd, outfd} = Posix.IO.pipe ();
Posix.IO.close infd;
ignore (Posix.IO.writeVec (outfd, Word8VectorSlice.full (Byte.stringToBytes "x"))) handle OS.SysErr (text, _) => print text;`,
    },
    'threads and stdin': {
      code: `val line : string option ref = ref NONE;
Thread.Thread.fork (fn () => line := TextIO.inputLine TextIO.stdIn, []);
while not (isSome (!line)) do OS.Process.sleep (Time.fromMilliseconds 1);
print (valOf (!line));`,
      input: 'first\nsecond\n',
    },
    'the compiler, from the script': {
      code: `val text = TextIO.openString "val made = 6 * 7;";
PolyML.compiler (fn () => TextIO.input1 text, []) ();
print (Int.toString made);`,
    },
    'what a script can see': {
      code: `fun insert (name : string, []) = [name]
  | insert (name, first :: rest) = if name < first then name :: first :: rest else first :: insert (name, rest);
fun show names = print (String.concatWith " " (foldl insert [] names) ^ "\\n");
local open PolyML.Compiler in
  val () = app (fn names => show (names ())) [valueNames, typeNames, structureNames, signatureNames, functorNames]
  val () = show (map (Int.toString o !) [printDepth, errorDepth, lineLength] @ !PolyML.suffixes)
end;
fun members name = map #1 (#allVal (PolyML.NameSpace.Structures.contents (valOf (#lookupStruct PolyML.globalNameSpace name))) ());
app (show o members) ["PolyML", "CommandLine", "Unix"];`,
    },
  },
};
