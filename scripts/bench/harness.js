// A throwaway installation, and the means to time commands in it.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { quote } from 'shell-quote';
import { MANIFEST, ROOT } from '../bundle.js';

/** @typedef {{ command: string[], before?: string[] }} Contender */

export const HOME = mkdtempSync(join(tmpdir(), 'shebang-run-bench-'));
process.on('exit', () => rmSync(HOME, { recursive: true, force: true }));

// Loading extra certificates would slow `node -e 0` down, and flatter every ratio to it.
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...inherited } = process.env;
/** @type {NodeJS.ProcessEnv} */
export const env = {
  ...inherited,
  SHEBANG_RUN_CACHE: join(HOME, 'cache'),
  XDG_CACHE_HOME: join(HOME, 'peers'),
  JBANG_DIR: join(HOME, 'jbang'),
};

/** @param {string} name @returns {string} The launcher's path. */
function install(name) {
  cpSync(join(ROOT, 'dist'), join(HOME, name, 'dist'), { recursive: true });
  mkdirSync(join(HOME, name, 'bin'));
  for (const [command, file] of Object.entries(MANIFEST.bin))
    symlinkSync(`../${file}`, join(HOME, name, 'bin', command));
  return join(HOME, name, 'bin/shebang-run');
}

export const NATIVE = install('native');
export const THROUGH_NODE = install('node');
env.PATH = `${dirname(NATIVE)}:${env.PATH}`;
run([NATIVE, 'setup']);

/** @param {string} name @returns {string | undefined} */
export function which(name) {
  return (env.PATH ?? '')
    .split(':')
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** @param {string[]} command @returns {string} */
export function run([program = '', ...words]) {
  return execFileSync(program, words, { cwd: HOME, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26 });
}

/** @param {string} name @param {string} text @returns {string} */
export function write(name, text) {
  const path = join(HOME, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
  return path;
}

/** @param {string} script @returns {string} What the launcher execs for a script. */
export function programOf(script) {
  return JSON.parse(run([NATIVE, 'explain', '--json', script])).program;
}

/** @param {string} file @returns {string[]} A command that edits a file without changing what it does. */
export function editing(file) {
  return ['/bin/sh', '-c', 'echo >> "$0"', file];
}

/** @param {number[]} values @returns {number} */
export function median(values) {
  const sorted = values.toSorted((one, other) => one - other);
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2;
}

/**
 * Median milliseconds by name. Contenders take turns over several rounds, so that drift in the machine hits all alike.
 * @param {Record<string, Contender>} contenders
 * @param {{ rounds: number, runs: number }} effort
 * @returns {(name: string) => number}
 */
export function time(contenders, { rounds, runs }) {
  const entries = Object.entries(contenders);
  for (const [, { command }] of entries) run(command);
  const results = join(HOME, 'results.json');
  const commands = entries.flatMap(([, { command, before = ['true'] }]) => [
    '--prepare',
    quote(before),
    quote(command),
  ]);
  /** @type {Map<string, number[]>} */
  const samples = new Map();
  for (let round = 0; round < rounds; round++) {
    run([
      'hyperfine',
      '-N',
      '--style=none',
      `--runs=${runs}`,
      `--warmup=${runs > 3 ? 2 : 0}`,
      '--export-json',
      results,
      ...commands,
    ]);
    /** @type {{ times: number[] }[]} */
    const measured = JSON.parse(readFileSync(results, 'utf8')).results;
    for (const [index, [name]] of entries.entries())
      samples.set(name, [...(samples.get(name) ?? []), ...(measured[index]?.times ?? [])]);
  }
  return (name) => median(samples.get(name) ?? [Number.NaN]) * 1000;
}

/** @param {string[]} scripts @returns {number[]} The milliseconds that a warm launch adds to each compiled script. */
export function timeAdded(scripts) {
  const contenders = scripts.flatMap((script) => [
    [script, { command: [script] }],
    [`bare ${script}`, { command: [programOf(script)] }],
  ]);
  const ms = time(Object.fromEntries(contenders), { rounds: 20, runs: 60 });
  return scripts.map((script) => ms(script) - ms(`bare ${script}`));
}

/** @param {string[]} command @returns {number} Median peak resident memory, in MB. */
export function peakMemory(command) {
  const once = () =>
    Number(spawnSync('/usr/bin/time', ['-f', '%M', ...command], { cwd: HOME, env, encoding: 'utf8' }).stderr);
  return (median(Array.from({ length: 5 }, once)) * 1024) / 1e6;
}
