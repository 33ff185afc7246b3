// At its usual exit, Poly/ML 5.7 ends each thread and then waits. The quick exit ends the process with its threads.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { sharingSandboxFor } from '../../support/sandbox.ts';

/** An expression that ends a script, its status, and whether the atExit actions run. */
const WAYS_OUT = [
  ['()', 0, true],
  ['OS.Process.exit OS.Process.success', 0, true],
  ['OS.Process.exit OS.Process.failure', 1, true],
  ['let open OS open Process in exit failure end', 1, true],
  ['OS.Process.terminate OS.Process.failure', 1, false],
  ['Unix.exit 0w7', 7, true],
  ['Posix.Process.exit 0w9', 9, false],
  ['raise Fail "boom"', 1, true],
  ['use "broken.sml"', 1, true],
  ['use "exits.sml"', 1, true],
  ['(Thread.Thread.fork (fn () => Unix.exit 0w3, []); OS.Process.sleep (Time.fromSeconds 600))', 3, true],
];
const HOOK = 'OS.Process.atExit (fn () => print "hook")';
const FORMS = {
  'a script': (way) => `${HOOK}; val () = ${way};`,
  'a script with --main': (way) => `(* shebang-run: --main *)\nfun main () : unit = (${HOOK}; ${way})`,
};

async function trace(box, command) {
  const { status, stdout } = await box.run(['strace', '-f', '-qq', '-e', 'trace=exit', '-o', 'trace', ...command]);
  return { status, stdout, endsThreads: /\bexit\(/.test(box.read('trace')) };
}

const IS_5_7 = /^Poly\/ML 5\.7/.test(spawnSync('poly', ['-v']).stdout);

test("the trace shows Poly/ML's usual exit", async (context) => {
  const box = sharingSandboxFor(context, 'poly', 'strace');
  expect((await trace(box, ['poly', '--script', box.write('empty.sml', '')])).endsThreads).toBe(true);
});

describe.each(Object.entries(FORMS))('%s', (_, scriptOf) => {
  test.for(WAYS_OUT)('ends with no wait after %s', async ([way, status, runsActions], context) => {
    const box = sharingSandboxFor(context, 'poly', 'strace');
    box.write('broken.sml', '1 + "";');
    box.write('exits.sml', 'val () = OS.Process.exit OS.Process.failure;');
    const script = box.script('s', 'poly', scriptOf(way));
    // The planner's threads would show in the trace, so poly is started as the plan says.
    const { command, variables } = JSON.parse(await box.output(['shebang-run', 'explain', '--json', script]));
    Object.assign(box.env, variables);
    expect(await trace(box, command)).toMatchObject({
      status,
      stdout: runsActions ? 'hook' : '',
      ...(IS_5_7 && { endsThreads: false }),
    });
  });
});

test.for(Object.entries(FORMS))("%s writes out C's streams when it exits", async ([, scriptOf], context) => {
  const box = sharingSandboxFor(context, 'poly');
  const puts = 'let open Foreign in buildCall1 (getSymbol (loadExecutable ()) "puts", cString, cInt) "C" end';
  const script = box.script('s', 'poly', scriptOf(`(${puts}; OS.Process.exit OS.Process.success)`));
  expect(await box.output([script])).toBe('hookC\n');
});
