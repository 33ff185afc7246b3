// Installs what tools/ names, if it is missing or out of date: other Nodes and package managers, pkg, and Zig.
import { spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

const TOOLS = join(import.meta.dirname, '../tools');
/** @param {string} file */
const changedAt = (file) => statSync(join(TOOLS, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @param {string} folder @param {string} list @param {string[]} command */
function install(folder, list, [program = '', ...words]) {
  if (changedAt(folder) >= changedAt(list)) return;
  rmSync(join(TOOLS, folder), { recursive: true, force: true });
  if (spawnSync(program, words, { cwd: TOOLS, stdio: ['ignore', 2, 2] }).status === 0) return;
  rmSync(join(TOOLS, folder), { recursive: true, force: true });
  console.error(`Could not install tools/${list}; the tests that need it will be skipped.`);
}

install('node_modules', 'package-lock.json', ['npm', 'ci', '--ignore-scripts', '--global=false', '--prefix', TOOLS]);
install('python', 'requirements.txt', [
  'python3',
  '-m',
  'pip',
  'install',
  '--quiet',
  '--target=python',
  '-r',
  'requirements.txt',
]);
