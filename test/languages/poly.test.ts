import { describe, expect, test } from 'vitest';
import { sharingSandboxFor } from '../support/sandbox.ts';
import { containing, scriptTestsFor } from './check.ts';

describe('poly', () => {
  const testScript = scriptTestsFor('poly');
  const register =
    'val () = OS.Process.atExit (fn () => print "first"); val () = OS.Process.atExit (fn () => print "second ");';
  testScript('runs atExit actions, newest first, at the end of the file', register, { stdout: 'second first' });
  testScript('runs atExit actions at OS.Process.exit', `${register} OS.Process.exit OS.Process.failure : unit;`, {
    status: 1,
    stdout: 'second first',
  });
  testScript('keeps the status of Posix.Process.exit', 'Posix.Process.exit 0w9 : unit;', { status: 9 });
  testScript(
    'ends although a thread still runs',
    'Thread.Thread.fork (fn () => OS.Process.sleep (Time.fromSeconds 600), []);',
    {},
  );
  testScript(
    'survives garbage collection',
    'PolyML.fullGC (); Vector.tabulate (300000, Int.toString); PolyML.fullGC (); print "ok";',
    { stdout: 'ok' },
  );
  testScript(
    'takes its own options from the header',
    '(* shebang-run: --maxheap 100 --use pre.sml *)\nprint word;',
    { stdout: 'pre' },
    { 'pre.sml': 'val word = "pre";' },
  );
  testScript(
    'gives --maxheap to the runtime',
    '(* shebang-run: poly --maxheap 20 *)\nfun grow list = grow (1 :: list); grow [] : unit;',
    { status: 1, stderr: containing('Run out of store') },
  );
  testScript('names the lines of an exception from the basis', 'val a = 1;\nval b =\n  hd [] + 1;', {
    status: 1,
    stderr: '@s:3-4: uncaught exception Empty\n',
  });
  testScript('names no line below the last text of the file', 'val a = 1\nval b = hd [] + 1\n\n', {
    status: 1,
    stderr: '@s:2-3: uncaught exception Empty\n',
  });
  testScript(
    'names the line in a used file',
    'use "sub/a";',
    { status: 1, stderr: containing('@sub/b.sml:2: error:') },
    { 'lib/sub/a.sml': 'use "b.sml";', 'lib/sub/b.sml': '\n1 + "";' },
  );
  testScript(
    'falls back on the working directory for use',
    'use "cwd.sml";',
    { stdout: 'cwd' },
    { 'cwd.sml': 'print "cwd";' },
  );
  const made = (word) => `structure Tax = struct val word = "${word}" ^ Rate.sign end;`;
  const rate = 'structure Rate = struct val sign = "%" end;';
  testScript(
    'makes a neighbour, and the modules that it needs, from any working directory',
    'PolyML.make "Tax"; print Tax.word;',
    { stdout: expect.stringMatching(/\nbeside%$/) },
    { 'lib/Tax.sml': made('beside'), 'lib/Rate.ML': rate, 'Tax.sml': made('cwd') },
  );
  testScript(
    'falls back on the working directory for PolyML.make',
    'PolyML.make "Tax"; print Tax.word;',
    { stdout: expect.stringMatching(/\ncwd%$/) },
    { 'Tax/ml_bind.ML': made('cwd'), 'Tax/Rate.ML': rate },
  );
  testScript(
    'does not take the script itself for the target of PolyML.make',
    'PolyML.make "s"; print s.word;',
    { stdout: expect.stringMatching(/\ncwd$/) },
    { 's.sml': 'structure s = struct val word = "cwd" end;' },
  );
  testScript('reports a missing file', '\nuse "nope.sml";', {
    status: 1,
    stderr: expect.stringMatching(/^@s:3: .*nope\.sml/),
  });
  testScript('reports an unfinished declaration', 'val x = (1 +', { status: 1, stderr: containing('@s:') });

  test('flushes a file that was left open', async (context) => {
    const box = sharingSandboxFor(context, 'poly');
    await box.output([box.script('s', 'poly', 'TextIO.output (TextIO.openOut "out", "kept");')]);
    expect(box.read('out')).toBe('kept');
  });
});

test('a program that a poly script exports has arguments of its own', async (context) => {
  const box = sharingSandboxFor(context, 'poly', 'polyimport');
  const main = 'fn () => (print (concat (CommandLine.arguments ())); OS.Process.terminate OS.Process.success)';
  await box.output([box.script('s', 'poly', `PolyML.exportPortable ("made", ${main});`)]);
  expect(await box.output(['polyimport', 'made.txt', 'a', 'b'])).toMatch(/ab$/);
});
