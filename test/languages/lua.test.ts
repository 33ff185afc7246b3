import { describe, expect, test } from 'vitest';
import lua from '../differential/languages/lua.ts';
import { variants } from '../support/matrix.ts';
import { asProcessOne } from '../support/mounts.ts';
import { bracketed, SAVED_AS, sandboxFor } from '../support/sandbox.ts';
import { containing } from './check.ts';

test('lua is found under a versioned name', async (context) => {
  const box = sandboxFor(context, 'native', 'lua5.4');
  await box.bash('ln -s "$(command -v lua5.4)" .');
  const env = { PATH: `${box.bin}:${box.directory}` };
  expect(await box.output([box.script('s', 'lua', 'print(_VERSION)')], { env })).toBe('Lua 5.4\n');
});

// Stands in for /bin/sh. The script's own command passes; any other starts only after Lua has been killed.
const LATE_SHELL = `#!/bin/bash
if [[ $* != *'# own' ]]; then
  kill -KILL $PPID
  while kill -0 $PPID 2>/dev/null; do sleep 0.01; done
fi
exec bash "$@"
`;

test.for([
  ['the built-in', 'lua'],
  ['the prelude of format 1', 'mine'],
])('%s does not signal process 1 when Lua is killed while Ctrl-C ends it', async ([, language], context) => {
  const box = sandboxFor(context, 'native', 'lua');
  box.profile('mine', 'extends = "lua"\ncommand = ["lua", "{prelude}", "{source}"]\n');
  box.write(
    's',
    `#!/usr/bin/env -S shebang-run ${language}\nio.popen("kill -INT $PPID # own"):close() os.exit(0)`,
    0o755,
  );
  box.write('late-shell', LATE_SHELL, 0o755);
  // The pipe stays open until the orphaned shell has ended.
  const code = `trap 'echo interrupted' INT; mount --bind late-shell /bin/sh; ./s 2>&1 | cat >log; echo "\${PIPESTATUS[0]}"`;
  expect((await asProcessOne(context, box, code)).stdout).toBe('137\n');
});

describe.each(variants(['luajit', 'lua5.1', 'lua5.4']))('%s', (version) => {
  async function boxFor(context) {
    const box = sandboxFor(context, 'native', version);
    await box.bash('mkdir version && ln -s "$(command -v "$1")" version/lua', version);
    box.env.PATH = `${box.path('version')}:${box.env.PATH}`;
    return box;
  }

  // The differential suite runs these under the system's own `lua`.
  const programs = Object.entries(lua.programs).filter(([, { signal, differs }]) => !signal && !differs);
  test.for(version === 'lua5.4' ? [] : programs)('as stock: %s', async ([, program], context) => {
    const { code, file = lua.file, stock = lua.stock, files = {}, args = [], input, env } = program;
    const box = await boxFor(context);
    for (const [name, text] of Object.entries(files)) box.write(name, text);
    const script = box.script(file, 'lua', code);
    const { stdout, status } = await box.run([...stock(script), ...args], { input, env });
    expect(await box.run([script, ...args], { input, env })).toMatchObject({ stdout, status });
  });

  test.for(['error("boom")', 'x = = 1'])('a long path is not cut in the message for %s', async (code, context) => {
    const box = await boxFor(context);
    const script = box.script(`${'a long %1 folder '.repeat(8)}/s`, 'lua', code);
    expect(await box.run([script])).toMatchObject({ status: 1, stderr: containing(`${script}:2:`) });
  });

  test('takes as many arguments as the interpreter does', async (context) => {
    const box = await boxFor(context);
    const words = Array.from({ length: version === 'lua5.1' ? 7990 : 10_000 }, (_, index) => `a${index}`);
    const script = box.script('s', 'lua', 'for _, word in ipairs(arg) do print("[" .. word .. "]") end');
    expect(await box.output([script, ...words])).toBe(bracketed(words));
  });

  test('an uncaught Ctrl-C ends it by that signal', async (context) => {
    const box = await boxFor(context);
    const script = box.script('s', 'lua', 'io.write("kept") io.popen("kill -INT $PPID"):close() os.exit(0)');
    expect(await box.run([script])).toMatchObject({ signal: 'SIGINT', stdout: 'kept' });
  });

  test('skips any first line that starts with #', async (context) => {
    const box = await boxFor(context);
    expect(await box.output(['shebang-run', box.write('s.lua', '# comment\nprint(1)')])).toBe('1\n');
  });

  test.for(variants(Object.entries(SAVED_AS)))('a script saved with %s keeps its name', async ([, save], context) => {
    const box = await boxFor(context);
    box.write('lib/near.lua', 'return "near"');
    box.write(
      'lib/s.lua',
      save('# comment\nprint(debug.getinfo(1).source, arg[0], (require("near")), ...)\nerror("x")\n'),
    );
    const result = await box.run(['shebang-run', 'lib/s.lua', 'a']);
    expect(result).toMatchObject({ stdout: '@lib/s.lua\tlib/s.lua\tnear\ta\n', stderr: containing('lib/s.lua:3: x') });
    expect(result.status).toBe(1);
  });
});
