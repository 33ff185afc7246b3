import { expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { sandboxFor } from '../support/sandbox.ts';

const TCC =
  '#!/usr/bin/tcc -run\n#include <math.h>\n#include <stdio.h>\nint main(int n, char **v) { printf("%s %g", v[1], sqrt(n * 8)); }\n';

test.for([
  ['tool', 0o755],
  ['tool', 0o644],
  ['tool.jsh', 0o755],
])('every command knows such a script, named %s with mode %o', async ([name, mode], context) => {
  const box = sandboxFor(context, 'native');
  box.write(`a/${name}`, TCC, mode);
  const file = `./a/${name}`;
  const said = async (...words) => {
    const { status, stderr } = await box.run(['shebang-run', ...words]);
    return `${status} ${stderr}`;
  };
  expect(await said('cache', 'warm', file)).toMatch(/^0 1 script ready/);
  expect(await said('cache', 'warm', 'a')).toMatch(/^0 1 script ready/);
  expect(await said('check', file)).toBe('0 1 script checked, 0 findings.\n');
  expect(await said('lock', file)).toMatch(/^0 .* has no libraries/);
  expect(await box.output(['shebang-run', file, 'Ada'])).toBe('Ada 4');
  expect(await box.output(['shebang-run', 'explain', file])).toMatch(/^language +c \(from line 1\)$/m);
  await said('export', file, '-o', 'out');
  expect(await box.output(['./out', 'Bo'])).toBe('Bo 4');
});

test('a script for tcc loads a library from where -L finds it, and its numbers wrap', async (context) => {
  needLinux('a library named .so');
  const box = sandboxFor(context, 'native');
  box.write('a/lib/n.c', 'int n(void) { return 2147483647; }');
  await box.output(['cc', '-shared', '-fPIC', 'a/lib/n.c', '-o', 'a/lib/libn.so']);
  box.write(
    'a/s',
    '#!/usr/bin/tcc -run -Llib -ln\nint n(void);\nint main() { int i = n(); return i + 1 < i ? 7 : 8; }',
  );
  expect(await box.run(['shebang-run', 'a/s'])).toMatchObject({ status: 7, stderr: '' });
});

test('a script runs with the variables of its line 1', async (context) => {
  const box = sandboxFor(context, 'native');
  box.write('s', '#!/usr/bin/env -S N=7 tcc -run\n#include <stdlib.h>\nint main() { return atoi(getenv("N")); }');
  for (const N of ['1', '2']) expect((await box.run(['shebang-run', 's'], { env: { N } })).status).toBe(7);
});

test('an interpreter that merely is a script stays an interpreter', async (context) => {
  const box = sandboxFor(context, 'native');
  box.write('show', '#!/bin/sh\ncat "$1"');
  expect(await box.output(['shebang-run', './show', box.write('text', 'words')])).toBe('words');
});

test('a named file that is passed over is told why', async (context) => {
  const box = sandboxFor(context, 'native');
  box.write('notes', 'words');
  for (const command of [['check'], ['cache', 'warm']]) {
    expect(await box.run(['shebang-run', ...command, 'notes'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^notes is passed over: its first line/),
    });
  }
});

test('an option of line 1 that is not obeyed is a warning and a finding', async (context) => {
  const box = sandboxFor(context, 'native');
  const script = box.write('s', TCC.replace('tcc -run', 'env -S -u A tcc -run -b'));
  const problems = (start) =>
    ["tcc's option -b", '-u A on this line']
      .map((part) => `${start} ${part} is not supported, and is ignored\n`)
      .join('');
  expect(await box.run(['shebang-run', script, 'a'])).toMatchObject({
    stdout: 'a 4',
    stderr: problems(`${script}:1: warning:`),
  });
  expect(await box.run(['shebang-run', 'check', 's'])).toMatchObject({ status: 1, stdout: problems('s:1:') });
});

test('the run that plans a script tells which options of its line 1 it drops', async (context) => {
  const box = sandboxFor(context, 'native', 'lua');
  const script = box.write('s.lua', '#!/usr/bin/env -S A=1 luajit -joff\nio.write(1)');
  const stderr = `${script}:1: warning: this line is for luajit, and its options are ignored: A=1 -joff\n`;
  expect(await box.run(['shebang-run', script])).toMatchObject({ stdout: '1', stderr });
});

test.for([
  ['s.lua', 'lua', 'nix-shell\r\n\r\n#! nix-shell -i lua\r', 'io.write(debug.getinfo(1).currentline)'],
  ['s.rs', 'rustc', 'nix\n#!nix shell nixpkgs#rustc\n#!nix --command run', 'fn main() { print!("{}", line!()) }'],
])("Nix's lines in %s are hidden, and no line moves", async ([name, tool, head, body], context) => {
  const box = sandboxFor(context, 'native', tool);
  expect(await box.run(['shebang-run', box.write(name, `#!/usr/bin/env ${head}\n${body}`)])).toMatchObject({
    stdout: '4',
    stderr: expect.stringMatching(/^\S+:1: warning: this line is for Nix, .*\n$/),
  });
});
