import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { needLinux } from '../../support/linux.ts';
import { which } from '../../support/programs.ts';
import { BOTH_LAUNCHERS, Sandbox, sandboxFor } from '../../support/sandbox.ts';
import { connect } from './client.ts';

test.for(BOTH_LAUNCHERS)(
  "check's findings follow the text and the file, by the %s launcher",
  async (launcher, context) => {
    const box = sandboxFor(context, launcher, 'lua5.4');
    const path = box.write('é', '\uFEFF#!/usr/bin/env shebang-run lua\n', 0o644);
    const client = await connect(box);
    const file = client.open(path, '#!/usr/bin/env shebang-run lua\n\n-- shebang-run: -W\n');
    await file.hasErrors(/^1: a byte-order mark/);
    expect(file.said(2)).toEqual([
      expect.stringMatching(/^1: .*not executable/),
      expect.stringMatching(/^3: .*is ignored/),
    ]);
    file.replace('\n\n--', '\n--');
    file.save();
    chmodSync(path, 0o755);
    await expect.poll(() => file.published()).toEqual([]);
    file.replace('-W', '"-W');
    await file.hasErrors(/^2: .*quote/);
    expect(await file.ask('hover', '|lua')).toBeNull();
    await expect(client.connection.sendRequest('$/unknown')).rejects.toMatchObject({ code: -32601 });
    await client.quit();
  },
);

test('a server that does not start is one message, and a save then shows the errors of the compiler', async (context) => {
  const box = sandboxFor(context, 'node', 'cc');
  // As rustup's stand-in for a rust-analyzer that is not installed does.
  box.write('bin/clangd', '#!/bin/sh\necho "error: no such component" >&2; exit 1');
  const client = await connect(box, { PATH: `${box.path('bin')}:${box.env.PATH}` });
  const body = '#include <stdio.h>\nint main(void) {\n  fopen("ran", "w");\n  return nothing;\n}';
  const [file, other] = ['a', 'b'].map((name) => client.open(box.script(name, 'c', body)));
  file.save();
  await file.hasErrors(/^5: .nothing. undeclared/);
  expect(file.published()[0].range).toEqual({ start: file.positionOf('|nothing'), end: file.positionOf('nothing|') });
  expect(await other.ask('hover', '|fopen')).toBeNull();
  expect(client.messages).toEqual([
    expect.stringMatching(/clangd does not start .*no such component.* apt install clangd/),
  ]);
  file.replace('nothing', '0');
  await file.hasErrors();
  await client.quit();
  expect(existsSync(box.path('ran'))).toBe(false);
});

test('a server that is not installed is named once, with the command that installs it', async (context) => {
  const box = sandboxFor(context, 'native', 'go');
  mkdirSync(box.path('bin'));
  symlinkSync(which('go'), box.path('bin/go'));
  const client = await connect(box, { PATH: `${box.bin}:${box.path('bin')}` });
  for (const name of ['a', 'b']) await client.open(box.script(name, 'go', 'package main')).ask('hover', '|main');
  expect(client.messages).toEqual([expect.stringMatching(/gopls is not found.*go install/)]);
  await client.quit();
});

test('what gopls asks of Go fetches no private module', async (context) => {
  const box = sandboxFor(context, 'node', 'go');
  box.write('bin/git', `#!/bin/sh\nmkdir '${box.path('fetched')}'; exit 1`);
  box.write('bin/gopls', '#!/bin/sh\ngo mod download example.com/private.git@v1.0.0');
  const client = await connect(box, { PATH: `${box.path('bin')}:${box.env.PATH}`, GOPRIVATE: 'example.com' });
  await client.open(box.script('a', 'go', 'package main')).ask('hover', '|main');
  await expect.poll(() => client.messages).toEqual([expect.stringContaining('GOPROXY=off')]);
  expect(existsSync(box.path('fetched'))).toBe(false);
  await client.quit();
});

test('a server that dies is started again, three times', async (context) => {
  needLinux('/proc');
  const box = sandboxFor(context, 'node', 'clangd', 'cc');
  const client = await connect(box);
  const file = client.open(box.script('a', 'c', 'int main(void) { return nothing; }'));
  const servers = () => box.processes().filter((pid) => readFileSync(`/proc/${pid}/comm`, 'utf8').startsWith('clangd'));
  let killed: string | undefined;
  for (let start = 0; start < 4; start++) {
    await expect.poll(() => servers().filter((pid) => pid !== killed)).toHaveLength(1);
    // The errors may still be the last server's, and one that ends before it has started is not started again.
    await expect.poll(() => file.ask('hover', '|main')).not.toBeNull();
    await file.hasErrors(/^2: .*nothing/);
    [killed] = servers();
    process.kill(Number(killed), 'SIGKILL');
  }
  await expect.poll(() => client.messages).toEqual([expect.stringContaining('clangd has ended 4 times')]);
  expect(servers()).toEqual([]);
  await client.quit();
});

test.for(['SIGTERM', 'SIGKILL', 'the end of its input'])('no process is left after %s', async (end, context) => {
  const box = sandboxFor(context, 'native', 'clangd');
  const client = await connect(box);
  await client.open(box.script('a', 'c', 'int main(void) { return nothing; }')).hasErrors(/nothing/);
  if (end.startsWith('SIG')) client.child.kill(end);
  else client.child.stdin.end();
  await expect.poll(() => box.processes()).toEqual([]);
});

test('lsp gives way to a script of that name, and --lsp does not', async () => {
  const box = new Sandbox();
  box.write('lsp', '#!/usr/bin/env -S shebang-run sh\necho script');
  expect(await box.run(['shebang-run', 'lsp'])).toMatchObject({
    status: 0,
    stdout: 'script\n',
    stderr: expect.stringMatching(/^shebang-run: running the script .*--lsp`\n$/),
  });
  const request = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}';
  const { child, ended } = box.start(['shebang-run', '--lsp', '--stdio'], { input: null });
  child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  child.stdout.once('data', () => setTimeout(() => child.stdin.end(), 100));
  expect((await ended).stdout).toContain('completionProvider');
});
