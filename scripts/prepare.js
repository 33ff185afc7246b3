// Installs the development tools if they are missing or out of date, then builds.
// A global install from git runs this without having installed them.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
/** @param {string} file */
const changedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

const isUnderInstall = ['install', 'ci'].includes(process.env.npm_command ?? '');
const isOutOfDate = !isUnderInstall && changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json');
if (!changedAt('node_modules/esbuild') || isOutOfDate) {
  const words = ['ci', '--include=dev', '--ignore-scripts', '--global=false', '--dry-run=false', '--prefix', root];
  // Its output goes to stderr, because `npm pack` prints its result on stdout.
  const { status } = spawnSync('npm', words, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
await import('./build.js');
