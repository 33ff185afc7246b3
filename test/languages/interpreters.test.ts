// What single interpreters do beyond the contract.
import { describe, expect, test } from 'vitest';
import { sandboxFor } from '../support/sandbox.ts';

function check(language, programs) {
  return (title, body, expected, files = {}) =>
    test(title, async (context) => {
      const box = sandboxFor(context, 'native', programs ?? language);
      for (const [name, text] of Object.entries(files)) box.write(name, text);
      const { status, stdout, stderr } = await box.run([box.script('lib/s', language, body), "it's $1"]);
      expect({ status, stdout, stderr: stderr.replaceAll(`${box.path('lib')}/`, '@') }).toEqual({
        status: 0,
        stdout: '',
        stderr: '',
        ...expected,
      });
    });
}
const containing = (text) => expect.stringContaining(text);

describe('poly', () => {
  const poly = check('poly');
  const register =
    'val () = OS.Process.atExit (fn () => print "first"); val () = OS.Process.atExit (fn () => print "second ");';
  poly('runs atExit actions, newest first, at the end of the file', register, { stdout: 'second first' });
  poly('runs them at OS.Process.exit', `${register} OS.Process.exit OS.Process.failure : unit;`, {
    status: 1,
    stdout: 'second first',
  });
  poly('keeps the status of Posix.Process.exit', 'Posix.Process.exit 0w9 : unit;', { status: 9 });
  poly(
    'ends although a thread still runs',
    'Thread.Thread.fork (fn () => OS.Process.sleep (Time.fromSeconds 600), []);',
    {},
  );
  poly(
    'survives garbage collection',
    'PolyML.fullGC (); Vector.tabulate (300000, Int.toString); PolyML.fullGC (); print "ok";',
    { stdout: 'ok' },
  );
  poly(
    'takes its own options from the header',
    '(* shebang-run: --maxheap 100 --use pre.sml *)\nprint word;',
    { stdout: 'pre' },
    { 'pre.sml': 'val word = "pre";' },
  );
  poly(
    'gives --maxheap to the runtime',
    '(* shebang-run: poly --maxheap 20 *)\nfun grow list = grow (1 :: list); grow [] : unit;',
    { status: 1, stderr: containing('Run out of store') },
  );
  poly('names the lines of an exception from the basis', 'val a = 1;\nval b =\n  hd [] + 1;', {
    status: 1,
    stderr: '@s:3-4: uncaught exception Empty\n',
  });
  poly(
    'names the line in a used file',
    'use "sub/a";',
    { status: 1, stderr: containing('@sub/b.sml:2: error:') },
    { 'lib/sub/a.sml': 'use "b.sml";', 'lib/sub/b.sml': '\n1 + "";' },
  );
  poly(
    'falls back on the working directory for use',
    'use "cwd.sml";',
    { stdout: 'cwd' },
    { 'cwd.sml': 'print "cwd";' },
  );
  poly('reports a missing file', '\nuse "nope.sml";', {
    status: 1,
    stderr: expect.stringMatching(/^@s:3: .*nope\.sml/),
  });
  poly('reports an unfinished declaration', 'val x = (1 +', { status: 1, stderr: containing('@s:') });

  test('flushes a file that was left open', async (context) => {
    const box = sandboxFor(context, 'native', 'poly');
    await box.output([box.script('s', 'poly', 'TextIO.output (TextIO.openOut "out", "kept");')]);
    expect(box.read('out')).toBe('kept');
  });
});

describe('m4', () => {
  const m4 = check('m4');
  m4('gives an argument by defn too', "defn(`ARG1') defn ARGC", { stdout: "it's $1 defn 1\n" });
  m4("keeps the script's own quotes", 'changequote([,])ARG1 [ARG1] defn([ARG1])', { stdout: "it's $1 ARG1 it's $1\n" });
  m4('can still rename builtins, and keeps comments', "define(`def', defn(`define'))def(`a', `b')a usr # a", {
    stdout: 'b usr # a\n',
  });
  m4('takes options from a dnl header', 'dnl shebang-run: -DWHO=me\nWHO', { stdout: 'me\n' });
});

describe('sqlite3', () => {
  const sqlite = check('sqlite3');
  sqlite('ends with 130 if Ctrl-C comes between statements', "select 1;\n.read '|kill -INT $PPID'\nselect 2;", {
    status: 130,
    stdout: '1\n',
  });
  sqlite('echoes only the script', '.echo on\nselect 1;', { stdout: 'select 1;\n1\n' });
  sqlite('succeeds at .quit', 'select 1;\n.quit\nselect 2;', { stdout: '1\n' });

  test('does not run stdin as SQL after .bail off', async (context) => {
    const box = sandboxFor(context, 'native', 'sqlite3');
    const script = box.script('s', 'sqlite3', '.bail off\nselect 1;');
    expect(await box.output([script], { input: 'select 2;\n' })).toBe('1\n');
  });

  test('keeps its tables in a database that an option names, but not the arguments', async (context) => {
    const box = sandboxFor(context, 'native', 'sqlite3');
    const script = box.script(
      's',
      'sqlite3',
      '-- shebang-run: -csv my.db\ncreate table if not exists t(v); insert into t select value from args; select rowid, v from t;',
    );
    await box.output([script, 'a']);
    expect(await box.output([script, 'b c'])).toBe('1,a\n2,"b c"\n');
    expect(await box.output(['sqlite3', 'my.db', '.tables'])).toBe('t\n');
    expect(
      await box.output(['shebang-run', 'sqlite3', 'my.db', box.write('count.sql', 'select count(*) from t;')]),
    ).toBe('2\n');
  });
});

describe('swipl', () => {
  const swipl = check('swipl');
  swipl('stops at a failed directive', ':- fail.\n:- write(after).', { status: 1, stderr: containing('@s:2') });
  swipl('fails when main does', ':- initialization(main, main).\nmain(_) :- atom_length(_, _).', {
    status: 2,
    stderr: containing('@s:2'),
  });
  swipl('runs initialization goals, and goes on after a warning', 'p(Unused).\n:- initialization(write(done)).', {
    stdout: 'done',
    stderr: containing('Singleton'),
  });
});

describe.each(['', 'bye', '7 (bye)'])('gforth, with output still to write when it ends by "%s"', (ending) => {
  const scriptIn = (box) =>
    box.script('s', 'gforth', `.( last) s" READY" stderr write-line drop stderr flush-file drop ${ending}`);

  test('ends with 130 after Ctrl-C, also twice, while the reader is slow', async (context) => {
    const box = sandboxFor(context, 'native', 'gforth');
    const intoFullPipe =
      'mkfifo pipe; exec 3<>pipe; dd if=/dev/zero of=pipe oflag=nonblock 2>/dev/null; exec "$0" 2>&1 >&3';
    const { child, ended, printed } = box.start(['bash', '-c', intoFullPipe, scriptIn(box)]);
    const blockedWithNoSignalPending = () =>
      expect.poll(() => box.read(`/proc/${child.pid}/status`)).toMatch(/State:\tS.*ShdPnd:\t0+\n/s);
    await printed('READY');
    for (const _ of ['first', 'second']) {
      await blockedWithNoSignalPending();
      child.kill('SIGINT');
    }
    await blockedWithNoSignalPending();
    await box.bash('head -c 8192 pipe');
    expect(await ended).toMatchObject({ status: 130, stdout: 'READY\n' });
  });

  test('ends with 141 if the pipe is closed', async (context) => {
    const box = sandboxFor(context, 'native', 'gforth');
    const result = await box.bash('mkfifo pipe; exec 3<>pipe >pipe 3<&-; "$1"', scriptIn(box));
    expect(result).toMatchObject({ status: 141, stderr: 'READY\n' });
  });

  test('fails if the disk is full', async (context) => {
    const box = sandboxFor(context, 'native', 'gforth');
    const result = await box.bash('"$1" >/dev/full', scriptIn(box));
    expect(result).toMatchObject({
      status: 1,
      stderr: `READY\n${box.path('s')}: cannot write output: No space left on device\n`,
    });
  });
});

describe('others', () => {
  test('lua is found under a versioned name', async (context) => {
    const box = sandboxFor(context, 'native', 'lua5.4');
    await box.bash('ln -s "$(command -v lua5.4)" .');
    const env = { PATH: `${box.bin}:${box.directory}` };
    expect(await box.output([box.script('s', 'lua', 'print(_VERSION)')], { env })).toBe('Lua 5.4\n');
  });

  check('sbcl')('sbcl fails on reading past the end of stdin', '(read-line)', {
    status: 1,
    stderr: containing('@s:2: end of file'),
  });
  check('sbcl')(
    'sbcl allows forward references and handled errors',
    '(defun a () (b)) (defun b () (ignore-errors (read-line))) (princ (a))',
    { stdout: 'NIL' },
  );
  check('guile', 'guile|guile-3.0')(
    'guile accepts the !# line, macros and modules',
    '!#\n(use-modules (mine))\n(define-syntax-rule (twice x) (* 2 x))\n(display (twice (catch #t (lambda () (error "x")) (lambda _ n))))',
    { stdout: '8' },
    { 'lib/mine.scm': '(define-module (mine) #:export (n)) (define n 4)' },
  );
  check('ocaml')(
    'ocaml stops at an error in a used file',
    '#use "bad.ml";;\nprint_string "after"',
    { status: 2, stderr: containing('bad.ml", line 1') },
    { 'lib/bad.ml': 'let x = 1 + ""' },
  );
  check('escript')(
    'escript keeps the %%! line and the module',
    '%%! -kernel who me\n-module(mine).\n-mode(compile).\nmain(_) -> io:format("~w", [{?MODULE, application:get_env(kernel, who)}]).',
    { stdout: '{mine,{ok,me}}' },
  );
});
