import { describe, expect, test } from 'vitest';
import { describeOnEachJdk } from '../support/jdk.ts';
import { BOTH_LAUNCHERS, expectFailure, sandboxFor, sharingSandboxFor } from '../support/sandbox.ts';

/** Each script keeps its first argument, prints BEGAN, ends early, and would then print LATE. The input shows what it kept. */
const LANGUAGES = {
  poly: {
    start: 'val kept = hd (CommandLine.arguments ());\nval () = print "BEGAN\\n";',
    ends: ['val () = OS.Process.exit OS.Process.failure;', 'val () = raise Div;', 'val n : int = "a";'],
    late: 'val () = print ("LA" ^ "TE");',
    input: 'print ("<" ^ kept ^ ">");',
  },
  lua: {
    start: 'kept = ...\nprint("BEGAN")',
    ends: ['os.exit(3)', 'error("no")'],
    late: 'print("LA" .. "TE")',
    input: 'print("<" .. kept .. ">")',
  },
  guile: {
    start: '(define kept (cadr (command-line)))\n(display "BEGAN")',
    ends: ['(exit 3)', '(car 1)'],
    late: '(display "LATE")',
    input: '(display (string-append "<" kept ">"))',
  },
  sbcl: {
    start: '(defvar *kept* (second sb-ext:*posix-argv*))\n(princ "BEGAN")',
    ends: ['(sb-ext:exit :code 3)', '(error "no")'],
    late: '(princ "LATE")',
    input: '(format t "<~a>" *kept*)',
  },
  ocaml: {
    start: 'let kept = Sys.argv.(1);;\nprint_endline "BEGAN";;',
    ends: ['exit 3;;', 'failwith "no";;'],
    late: 'print_endline "LATE";;',
    input: 'print_string ("<" ^ kept ^ ">");;',
  },
  swipl: {
    start: ":- initialization(main, main).\nmain([Kept|_]) :- nb_setval(kept, Kept), write('BEGAN'),",
    ends: ['halt(3),', 'throw(no),'],
    late: "write('LATE').",
    input: 'nb_getval(kept, K), format("<~w>", [K]).',
  },
  gforth: {
    start: '1 arg 2constant kept\n.( BEGAN)',
    ends: ['bye', 'nonsense'],
    late: '.( LATE)',
    input: '.( <) kept type .( >)',
  },
  sqlite3: {
    start: "create table kept as select value from args limit 1;\nselect 'BEGAN';",
    ends: ['select nothing;'],
    late: '',
    input: "select '<' || value || '>' from kept;",
  },
};

describe.each(Object.entries(LANGUAGES))('the prompt of %s', (name, { start, ends, late, input }) => {
  test('has what the script made, however that ended', async (context) => {
    const box = sharingSandboxFor(context, name);
    for (const end of ends) {
      const script = box.script('s', name, `${start}\n${end}\n${late}`);
      const { stdout, status } = await box.run(['shebang-run', 'repl', script, `it's "é"`, '--help'], {
        input: `${input}\n`,
      });
      expect({ end, status, stdout }).toEqual({ end, status: 0, stdout: expect.stringMatching(/BEGAN.*<it's "é">/s) });
      expect(stdout).not.toContain('LATE');
    }
  });

  test('runs nothing under --no-run, or without a script', async (context) => {
    const box = sharingSandboxFor(context, name);
    for (const words of [['--no-run', box.script('s', name, start)], [name]])
      expect(await box.run(['shebang-run', 'repl', ...words])).toMatchObject({
        status: 0,
        stdout: expect.not.stringContaining('BEGAN'),
        stderr: '',
      });
  });
});

describeOnEachJdk('the prompt of the JVM', (jdkTest) => {
  const repl = async (box, words, input) => {
    const env = { JAVA_TOOL_OPTIONS: `-XX:TieredStopAtLevel=1 -Djava.util.prefs.userRoot=${box.directory}` };
    const { stdout, stderr } = await box.run(['shebang-run', 'repl', ...words], { input: `${input}\n`, env });
    return stdout + stderr;
  };

  jdkTest('has a jshell script with its files and options, run up to its exit or not at all', async (box) => {
    box.write('in/lib.jsh', 'int twice(int n) { return 2 * n; }');
    const script = box.script(
      'in/s',
      'jshell',
      '// shebang-run: -R-Dwho=Ada\n/open lib.jsh\nvar kept = args[0] // why\n  .toUpperCase()\nSystem.exit(3)\nkept = "late"\nint one() { return 1; }',
    );
    const input = 'System.out.println("<" + kept + twice(one()) + System.getProperty("who") + args.length + ">")';
    const output = await repl(box, [script, 'a é'], input);
    expect(output).toContain('<A É2Ada1>');
    expect(output).toContain('The script has exited with status 3.');
    expect(await repl(box, ['--no-run', script], input)).toContain('<null2Ada0>');
  });

  jdkTest('gives a script its input, and the prompt the rest', async (box) => {
    const script = box.script('s', 'jshell', 'var name = new Scanner(System.in).nextLine()');
    expect(await repl(box, [script], 'Ada\nSystem.out.println("<" + name + ">")')).toContain('<Ada>');
  });

  jdkTest('lets a script read to the end of its input, after a /reset too', async (box) => {
    const script = box.script(
      's',
      'jshell',
      'System.in.read()\n/reset\nSystem.out.println(Arrays.toString(System.in.readAllBytes()))',
    );
    expect(await repl(box, [script], 'aé')).toContain('[-61, -87, 10]');
  });

  jdkTest('has the classes of a Java script and its neighbours, after its main has thrown', async (box) => {
    box.write('Near.java', 'class Near { static String word = "old"; }');
    const script = box.script(
      's',
      'java',
      'class Tool { public static void main(String[] a) { Near.word = a[0]; throw new Error("boom"); } }',
    );
    const output = await repl(
      box,
      [script, 'new'],
      'System.out.println("<" + Near.word + Tool.class.getSimpleName() + ">")',
    );
    expect(output).toContain('boom');
    expect(output).toContain('<newTool>');
  });
});

test.for(BOTH_LAUNCHERS)(
  'a prompt has the terminal, and outlives Ctrl-C, by the %s launcher',
  async (launcher, context) => {
    const box = sandboxFor(context, launcher, 'jshell', 'script');
    box.shareCache();
    box.script('s', 'jshell', 'int answerOfScript = 42');
    const env = {
      JAVA_TOOL_OPTIONS: `-XX:TieredStopAtLevel=1 -Djava.util.prefs.userRoot=${box.directory}`,
      TERM: 'xterm',
    };
    const { child, ended, printed } = box.terminal('stty cols 80 rows 24; exec shebang-run repl ./s', { env });
    let shown = '';
    child.stdout.on('data', (chunk) => {
      shown += chunk;
    });
    /** Keys that come early go to a snippet that still runs, or count as pasted. */
    const type = (keys, answer) => {
      shown = '';
      child.stdin.write(keys);
      return expect.poll(() => shown).toMatch(answer);
    };
    await printed('jshell> ');
    await type('half a line', /line/);
    await type('\x03', /jshell> $/);
    await type('answerOf\t', /Script/);
    await type('\r', /==> 42.*jshell> $/s);
    child.stdin.write('/exit\r');
    expect((await ended).status).toBe(0);
  },
);

test.for([
  [
    'jshell',
    'int n = 6\n{ System.out.println("BEGAN"); while (n > 0) Thread.sleep(10); }\nn = 0',
    'jshell> ',
    'n * 707',
  ],
  [
    'poly',
    'val n = 6;\nfun f () : unit = f (OS.Process.sleep (Time.fromSeconds 1));\nf (print "BEGAN\\n");',
    '> ',
    'n * 707;',
  ],
  ['guile', '(define n 6)\n(begin (display "BEGAN\\n") (let f () (usleep 1000) (f)))', '> ', '(* n 707)'],
])('Ctrl-C stops a %s script, and leads to the prompt', async ([name, body, prompt, input], context) => {
  const box = sandboxFor(context, 'node', name, 'script');
  box.shareCache();
  box.script('s', name, body);
  const env = {
    JAVA_TOOL_OPTIONS: `-XX:TieredStopAtLevel=1 -Djava.util.prefs.userRoot=${box.directory}`,
    TERM: 'xterm',
  };
  const { child, printed } = box.terminal('stty cols 80 rows 24; exec shebang-run repl ./s', { env });
  await printed('BEGAN');
  child.stdin.write('\x03');
  await printed('The script was interrupted.');
  await printed(prompt);
  child.stdin.write(`${input}\r`);
  await printed('4242');
  child.kill();
  await expect.poll(() => box.processes()).toEqual([]);
});

test('a profile can have a prompt, and a language without one says so', async (context) => {
  const box = sandboxFor(context, 'node');
  box.profile(
    'shell',
    `command = ["sh", "{source}"]\n[repl]\ncommand = ["sh", "-c", '. "$0"; . /dev/fd/0', "{source}"]`,
  );
  box.write('s', '#!/usr/bin/env -S shebang-run shell\nkept=$1');
  expect(await box.output(['sh', '-c', `echo 'echo $kept' | shebang-run repl ./s word`])).toBe('word\n');
  expectFailure(await box.run(['shebang-run', 'repl', box.script('c', 'c', '')]), 125, /no prompt for c scripts/);
});

test('a script or an interpreter that is named repl still runs', async (context) => {
  const box = sandboxFor(context, 'node');
  box.write('bin/repl', '#!/bin/sh\necho "interpreter $2"');
  box.write('file.txt', '');
  const env = { PATH: `${box.path('bin')}:${box.env.PATH}` };
  expect(await box.output(['shebang-run', 'repl', 'file.txt', 'a'], { env })).toBe('interpreter a\n');
  box.write('repl', '#!/usr/bin/env -S shebang-run sh\necho "script $1"');
  expect((await box.run(['shebang-run', 'repl', 'a'])).stdout).toBe('script a\n');
});
