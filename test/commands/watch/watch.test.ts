import { renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BOTH_LAUNCHERS, expectFailure, sandboxFor } from '../../support/sandbox.ts';

const CTRL_C = '\x03';

describe.each(BOTH_LAUNCHERS)('--watch, by the %s launcher', (launcher) => {
  test('survives an error in a header, a save by rename and a deleted script', async (context) => {
    const box = sandboxFor(context, launcher, 'cc', 'script');
    const main = (word) =>
      `#include <stdio.h>\n#include "n.h"\nint main(int c, char **v) { printf("${word} %d %s\\n", N, v[1]); }`;
    box.write('n.h', '#error broken');
    box.script('s', 'c', main('one'));
    const { child, ended, printed } = box.terminal('exec shebang-run --watch ./s --help');
    await printed('waiting for a change');
    box.write('n.h', '#define N 1');
    await printed('one 1 --help');
    box.write('n.h', '#define N 2');
    await printed('one 2 --help');
    renameSync(box.script('draft', 'c', main('two')), box.path('s'));
    await printed('two 2 --help');
    rmSync(box.path('s'));
    await printed('cannot read ./s');
    box.script('s', 'c', main('three'));
    await printed('three 2 --help');
    child.stdin.write(CTRL_C);
    expect((await ended).status).toBe(130);
  });

  test('watches neighbours, gives a run its input, and stops it with its children', async (context) => {
    const box = sandboxFor(context, launcher, 'lua', 'script');
    box.write('word.lua', 'return "one"');
    box.script(
      's',
      'lua',
      'os.execute("sleep 601 &")\nprint(require("word") .. " waits")\nprint("got " .. io.read())\nos.execute("sleep 602")',
    );
    const { child, ended, printed } = box.terminal('exec shebang-run --watch ./s');
    await printed('also watching the .lua files');
    await printed('one waits');
    child.stdin.write('this\n');
    await printed('got this');
    await expect.poll(() => box.processes('sleep\x00601')).toHaveLength(1);
    const first = box.processes('sleep\x00601');
    box.write('word.lua', 'return "two"');
    await printed('two waits');
    expect(box.processes()).not.toContain(first[0]);
    child.stdin.write(CTRL_C);
    await ended;
    await expect.poll(() => box.processes()).toEqual([]);
  });

  test("does not loop on a script's own output", async (context) => {
    const box = sandboxFor(context, launcher, 'lua', 'script');
    const body = 'local out = io.open("out.lua", "a")\nout:write("--")\nout:close()';
    box.write('out.lua', '');
    box.script('s', 'lua', body);
    const { child, ended, printed } = box.terminal('exec shebang-run --watch ./s');
    await printed('each run changes out.lua');
    const written = box.read('out.lua');
    box.script('s', 'lua', 'print("edited")');
    await printed('edited');
    expect(box.read('out.lua')).toBe(written);
    child.stdin.write(CTRL_C);
    await ended;
  });
});

test('--watch needs a script that is a file', async (context) => {
  const box = sandboxFor(context, 'node');
  expectFailure(await box.run(['shebang-run', '--watch']), 125, /no script given/);
  expectFailure(await box.run(['shebang-run', '--watch', 'lua', '-']), 125, /cannot watch -/);
  expectFailure(await box.run(['shebang-run', '--watch', 'absent.lua']), 125, /cannot read absent.lua/);
});
