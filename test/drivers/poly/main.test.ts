import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { expectFailure, sharingSandboxFor } from '../../support/sandbox.ts';

const HEADER = '(* shebang-run: --main *)';

/** A sandbox with the script `app/s`. A file that changed within the clock's last tick would not be cached. */
async function scriptFor(context, body, files = {}, header = HEADER) {
  const box = sharingSandboxFor(context, 'poly');
  for (const [name, text] of Object.entries(files)) box.write(name, text);
  const path = box.script('app/s', 'poly', `${header}\n${body}`);
  await setTimeout(30);
  return { box, path };
}

describe('a script with --main', () => {
  test('evaluates its declarations once, and shows their output and warnings on stderr', async (context) => {
    const body = `val () = print "first\\n";
fun head (x :: _) = x;
val () = TextIO.output (TextIO.stdOut, "last " ^ Int.toString (length (CommandLine.arguments ())) ^ "\\n");
val count = ref 0;
fun main () = (count := !count + 1; print (head (CommandLine.arguments ()) ^ Int.toString (!count)))`;
    const { box, path } = await scriptFor(context, body);
    const { stdout, stderr } = await box.run([path, 'a']);
    expect(stdout).toBe('a1');
    expect(stderr).toMatch(/^first\n.*app\/s:4: warning: Matches are not exhaustive\.\nlast 0\n$/);
    expect(await box.output([path, 'b'], { cwd: 'app' })).toBe('b1');
  });

  test("leaves the caller's stdin to main, although the declarations read theirs", async (context) => {
    const body = `val wasEmpty = TextIO.endOfStream TextIO.stdIn;
fun main () = print (Bool.toString wasEmpty ^ TextIO.inputAll TextIO.stdIn)`;
    const { box, path } = await scriptFor(context, body);
    for (const input of ['cold', 'warm']) expect(await box.output([path], { input })).toBe(`true${input}`);
  });

  test('runs onEntry actions before each main, and the atExit actions of declarations at the build', async (context) => {
    const body = `val () = app (fn word => PolyML.onEntry (fn () => print word)) ["one ", "two "];
val () = OS.Process.atExit (fn () => print "built");
fun main () = (OS.Process.atExit (fn () => print " end"); print "main")`;
    const { box, path } = await scriptFor(context, body);
    expect(await box.run([path])).toMatchObject({ stdout: 'one two main end', stderr: 'built' });
    expect(await box.output([path])).toBe('one two main end');
  });

  test('survives garbage collection, with threads and the compiler', async (context) => {
    const body = `val table = Array.tabulate (1000, Int.toString);
fun main () =
  let val text = TextIO.openString "print (Array.sub (table, 7));"
      val thread = Thread.Thread.fork (fn () => Array.update (table, 7, concat ["se", "ven"]), [])
  in while Thread.Thread.isActive thread do OS.Process.sleep (Time.fromMilliseconds 1);
     PolyML.fullGC (); Vector.tabulate (300000, Int.toString); PolyML.fullGC ();
     PolyML.compiler (fn () => TextIO.input1 text, []) ()
  end`;
    const { box, path } = await scriptFor(context, body);
    expect(await box.output([path])).toBe('seven');
  });

  test('keeps the print depth that its declarations set, and ignores what main returns', async (context) => {
    const { box, path } = await scriptFor(context, 'val () = PolyML.print_depth 5; fun main () = PolyML.print [1, 2]');
    await box.run([path]);
    expect(await box.output([path])).toBe('[1, 2]\n');
  });

  test('calls a C function that a declaration has called too', async (context) => {
    const body = `open Foreign;
val strlen = buildCall1 (getSymbol (loadExecutable ()) "strlen", cString, cLong);
val early = strlen "four";
fun main () = print (Int.toString (early + strlen "three"))`;
    const { box, path } = await scriptFor(context, body);
    expect(await box.output([path])).toBe('9');
  });

  test('finds a neighbour that main itself uses', async (context) => {
    const { box, path } = await scriptFor(context, 'fun main () = use "late.sml"', { 'app/late.sml': 'print "late";' });
    expect(await box.output([path])).toBe('late');
  });

  test('sees no name of ours', async (context) => {
    const body = `fun ours () = List.filter (String.isSubstring "hebang") (PolyML.Compiler.valueNames () @ PolyML.Compiler.structureNames ());
val atBuild = ours ();
fun main () = print (concat ("[" :: atBuild @ ours () @ ["]"]))`;
    const { box, path } = await scriptFor(context, body);
    expect(await box.output([path])).toBe('[]');
  });

  test('takes --use and --eval at the build alone, and is built again for other options', async (context) => {
    const files = { 'app/pre.sml': 'val word = "pre"; print "used";' };
    const header = `(* shebang-run: --main --use pre --eval 'val end1 = "!"' *)`;
    const { box, path } = await scriptFor(context, 'fun main () = print (word ^ end1)', files, header);
    expect(await box.run([path])).toMatchObject({ stdout: 'pre!', stderr: 'used' });
    expect(await box.output([path])).toBe('pre!');
    const typed = await box.run(['shebang-run', 'poly', '--eval', 'val end1 = "?"', path], { cwd: 'app' });
    expect(typed).toMatchObject({ stdout: 'pre?', stderr: 'used' });
  });

  test('gives --maxheap to each run', async (context) => {
    const body = 'fun grow list = grow (1 :: list); fun main () : unit = grow []';
    const { box, path } = await scriptFor(context, body, {}, '(* shebang-run: --maxheap 30 --main *)');
    expect(await box.run([path])).toMatchObject({ status: 1, stderr: expect.stringContaining('Run out of store') });
  });

  test('is built again for another Poly/ML', async (context) => {
    const { box, path } = await scriptFor(context, 'val () = print "built"; fun main () = ()');
    const poly = (await box.bash('command -v poly')).stdout.trim();
    const env = { PATH: `${box.path('bin')}:${box.env.PATH}` };
    for (const version of ['one', 'two']) {
      box.write('bin/poly', `#!/bin/sh\n# ${version}\nexec '${poly}' "$@"\n`);
      await setTimeout(30);
      expect([(await box.run([path], { env })).stderr, (await box.run([path], { env })).stderr]).toEqual(['built', '']);
    }
  });

  test('is built by cache warm and explain, which do not call main', async (context) => {
    const { box, path } = await scriptFor(context, 'val () = print "built\\n"; fun main () = print "main"');
    const warmed = await box.run(['shebang-run', 'cache', 'warm', path]);
    expect(warmed).toMatchObject({ status: 0, stdout: '', stderr: expect.stringMatching(/^built\n1 script ready/) });
    expect(JSON.parse(await box.output(['shebang-run', 'explain', '--json', path])).mode).toBe('compiled');
    expect(await box.output([path])).toBe('main');
  });

  test.for([
    ['has no main', 'val x = 1', /^.*app\/s:1: error: --main needs a function main; .*\n$/],
    [
      'has a main of another type',
      '\nfun main (n : int) = n',
      /app\/s:4: error: .* takes \(\), but has the type int -> int\n$/,
    ],
    ['raises in a declaration', '\nval x : int = raise Fail "early";', /app\/s:4: uncaught exception Fail "early"\n$/],
    ['raises in the basis, below main', '\nfun main () : unit = hd []', /app\/s:4: uncaught exception Empty\n$/],
  ])('fails at the line if it %s', async ([, body, message], context) => {
    const { box, path } = await scriptFor(context, body);
    expect(await box.run([path])).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  });

  test.for(['success', 'failure'])('is refused if a declaration exits with %s', async (status, context) => {
    const { box, path } = await scriptFor(context, `fun main () = (); val () = OS.Process.exit OS.Process.${status}`);
    expectFailure(await box.run([path]), 125, /exited while its declarations were evaluated/, /only inside main/);
  });

  test('shows what a declaration printed before it exited', async (context) => {
    const body = 'fun main () : unit = (print "usage\\n"; OS.Process.exit OS.Process.failure); main ();';
    const { box, path } = await scriptFor(context, body);
    expect(await box.run([path])).toMatchObject({
      status: 125,
      stderr: expect.stringMatching(/^usage\n.* exited while/),
    });
  });

  test('needs no main while it is empty', async (context) => {
    const { box, path } = await scriptFor(context, '');
    expect(await box.output([path])).toBe('');
  });
});

describe('cache warm', () => {
  test('reports the type errors of a script and of a file that it uses, and runs neither', async (context) => {
    const files = { 'app/lib.sml': 'TextIO.openOut "ran";\nval a : int = "";' };
    const { box, path } = await scriptFor(context, 'use "lib.sml";\nval b = nope;', files, 'TextIO.openOut "ran";');
    const { status, stderr } = await box.run(['shebang-run', 'cache', 'warm', path]);
    expect([status, stderr.match(/^\S+: error/gm)]).toEqual([
      1,
      [`${box.path('app/lib.sml')}:2: error`, `${path}:4: error`],
    ]);
    box.write('app/lib.sml', 'TextIO.openOut "ran"; val nope = 1');
    expect((await box.run(['shebang-run', 'cache', 'warm', path])).status).toBe(0);
    expect([existsSync(box.path('ran')), existsSync(box.path('app/ran'))]).toEqual([false, false]);
  });
});
