// Installs what tools/ names, if it is missing or out of date: other Nodes and package managers, pkg, Kotlin and Zig.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, statSync } from 'node:fs';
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
// Only the whole matrix needs rust-script and Zig, which take over a minute to get.
if (process.env.SHEBANG_RUN_TEST_MATRIX) {
  const crates = readFileSync(join(TOOLS, 'crates.txt'), 'utf8').trim().split('\n');
  install('cargo', 'crates.txt', ['cargo', 'install', '--quiet', '--locked', '--debug', '--root=cargo', ...crates]);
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
}
