import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandboxFor } from '../support/sandbox.ts';

/** Has the command get Ctrl-C just after it has written its first file below `out`, which no timing could promise. */
const INTERRUPT_AFTER_WRITE = `const fs = require('node:fs');
const { writeFileSync } = fs;
fs.writeFileSync = (path, ...rest) => {
  writeFileSync(path, ...rest);
  if (require('node:path').resolve(String(path)).startsWith(process.env.WATCHED)) process.kill(process.pid, 'SIGINT');
};
require('node:module').syncBuiltinESMExports();`;

test.for([
  ['export ../s -o program', ['program']],
  ['export --project ../s -o project', ['project', 'project/Makefile', 'project/README.md', 'project/main.c']],
  ['editor vscode', ['shebang-run.vsix']],
])('Ctrl-C in the middle of `%s` leaves the whole result, and no draft', async ([command, files], context) => {
  const box = sandboxFor(context, 'node', 'cc', 'make');
  box.script('s', 'c', 'int main(void) { return 0; }');
  box.write('out/mine', '');
  const node = [process.execPath, '--require', box.write('hook.cjs', INTERRUPT_AFTER_WRITE)];
  const options = { cwd: 'out', env: { WATCHED: box.path('out') } };
  const { signal, stderr } = await box.run([...node, join(box.bin, 'shebang-run'), ...command.split(' ')], options);
  expect({ signal, stderr }).toEqual({ signal: 'SIGINT', stderr: '' });
  expect(readdirSync(box.path('out'), { recursive: true }).sort()).toEqual(['mine', ...files].sort());
});
