import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Sandbox, sandboxFor } from '../../support/sandbox.ts';
import { connect } from './client.ts';

test('requests are refused before initialize, after shutdown, and for what is not announced', async () => {
  const { connection, ended } = await connect(new Sandbox(), {}, null);
  const params = { textDocument: { uri: 'file:///a' }, position: { line: 0, character: 0 } };
  const codeOf = (method, sent = params) => connection.sendRequest(method, sent).catch(({ code }) => code);
  expect([await codeOf('textDocument/hover'), await codeOf('shutdown')]).toEqual([-32002, -32002]);
  const { capabilities } = await connection.sendRequest('initialize', { capabilities: {} });
  expect(capabilities).toMatchObject({ hoverProvider: true });
  expect(capabilities).not.toHaveProperty('codeActionProvider');
  expect(await codeOf('initialize')).toBe(-32600);
  expect(await codeOf('textDocument/hover')).toBeNull();
  expect(await codeOf('textDocument/hover', {})).toBe(-32602);
  for (const method of ['textDocument/formatting', 'textDocument/nothing', 'workspace/symbol'])
    expect(await codeOf(method)).toBe(-32601);
  await connection.sendRequest('shutdown');
  expect([await codeOf('textDocument/hover'), await codeOf('shutdown')]).toEqual([-32600, -32600]);
  await connection.sendNotification('exit');
  expect(await ended).toBe(0);
});

test("the server ends with the editor's process, though its input stays open", async () => {
  const editor = spawn('cat');
  const { ended } = await connect(new Sandbox(), {}, { processId: editor.pid });
  editor.stdin.end();
  expect(await ended).toBe(1);
});

test('a new document is served, and features are announced for its language where the editor allows', async (context) => {
  const box = sandboxFor(context, 'node', 'clangd', 'cc');
  const capabilities = { textDocument: { hover: { dynamicRegistration: true } } };
  // Nor is line 1 wrong because the editor's PATH lacks shebang-run.
  const client = await connect(box, { PATH: process.env.PATH }, { capabilities });
  expect(client.capabilities).not.toHaveProperty('hoverProvider');
  await client.open(box.script('a', 'lua', '')).ask('hover', '|lua');
  expect(client.registered).toEqual([]);
  const file = client.open(
    'untitled:Untitled-1',
    '#!/usr/bin/env shebang-run c\nint n;\nint main(void) { return n + m; }',
  );
  await file.hasErrors(/^3: .*'m'/);
  expect(await file.definition('return |n')).toMatchObject({ line: 2 });
  expect((await file.ask('hover', 'return |n')).contents).toEqual(expect.stringContaining('int n'));
  expect(client.registered.map(({ method }) => method)).toEqual(['textDocument/hover']);
  await client.quit();
});

test('a build shows its progress, and needs a save by hand', async (context) => {
  const box = sandboxFor(context, 'node', 'clangd', 'cc');
  const wait = `touch ${box.path('ran')}; case "$*" in *-dM*) ;; *) until [ -e ${box.path('go')} ]; do sleep 0.1; done;; esac`;
  const compiler = box.write('compiler', `#!/bin/sh\n${wait}\nexec cc "$@"`);
  const client = await connect(box);
  const file = client.open(
    box.write('a', `#!/usr/bin/env -S CC=${compiler} shebang-run c\nint main(void) { return m; }\n`),
  );
  file.notify('willSave', { reason: 2 });
  file.save();
  await file.hasErrors(/^2: .*'m'/);
  file.replace('m;', '0;');
  await file.hasErrors();
  expect(existsSync(box.path('ran'))).toBe(false);
  file.notify('willSave', { reason: 1 });
  file.save();
  await expect.poll(() => [...client.progress.values()]).toContain('Building a');
  box.write('go', '');
  await expect.poll(() => [...client.progress.values()]).toEqual([]);
  await client.quit();
});
