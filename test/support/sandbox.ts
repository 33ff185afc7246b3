import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';
import { throughLink } from './link.ts';
import { needLinux } from './linux.ts';
import { IS_MATRIX } from './matrix.ts';
import { findProcesses } from './processes.ts';
import { NODE_24, need, which } from './programs.ts';

/** `node` runs a child, `execve` is the same entry under Node 24, and `native` is the C launcher. */
export const EVERY_LAUNCHER = ['node', 'execve', 'native'];
/** For a behaviour that should not depend on the launcher, only the matrix has more than one. */
export const LAUNCHERS = IS_MATRIX ? EVERY_LAUNCHER : [which('cc') ? 'native' : 'node'];
export const BOTH_LAUNCHERS = LAUNCHERS.filter((launcher) => launcher !== 'execve');

export function needLauncher(context, launcher) {
  need(context, ...{ node: [], execve: [NODE_24], native: ['cc'] }[launcher]);
}

/**
 * A program may write a line and its break apart, and a key or signal sent between the two lands inside the line.
 * So text counts only once its line has ended, unless it is a prompt, which ends in a space or in dots.
 */
function hasPrinted(output, wanted) {
  const at = output.indexOf(wanted);
  return at >= 0 && (/( |\.\.\.)$/.test(wanted) || output.includes('\n', at + wanted.length - 1));
}

/**
 * A folder of scripts, with a cache and a config folder of its own, and one launcher on PATH. Commands reach all four
 * through a symbolic link. `directory` and `path` give real paths, as messages have them.
 */
export class Sandbox {
  constructor({ launcher = 'node', env = {}, sharesCache = false, directory } = {}) {
    this.directory = directory ?? mkdtempSync(join(inject('root'), 'box-'));
    this.bin = join(inject('linkedRoot'), launcher, 'bin');
    this.cache = throughLink(`${this.directory}.cache`);
    this.config = throughLink(`${this.directory}.config`);
    const { JAVA_HOME, CLASSPATH, NODE_OPTIONS, NODE_EXTRA_CA_CERTS, RUST_BACKTRACE, CC, CXX, ...inherited } =
      process.env;
    this.env = {
      ...inherited,
      PATH: `${this.bin}:${process.env.PATH}`,
      SHEBANG_RUN_CACHE: this.cache,
      XDG_CONFIG_HOME: this.config,
      // Or a test at a terminal could leave a process behind.
      SHEBANG_RUN_BACKGROUND: '0',
      ...env,
    };
    if (sharesCache) this.shareCache();
  }

  /** Sharing spares each test the build of a prelude, or of Java's toolkit. */
  shareCache() {
    this.cache = join(inject('linkedRoot'), 'cache');
    this.env.SHEBANG_RUN_CACHE = this.cache;
  }

  path(name) {
    return resolve(this.directory, name);
  }

  write(name, content, mode = 0o755) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content, { mode });
    return this.path(name);
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  /** Writes a script in the headline form. */
  script(name, language, body) {
    return this.write(name, `#!/usr/bin/env shebang-run ${language}\n${body}\n`);
  }

  profile(name, toml) {
    return this.write(join(this.config, 'shebang-run/languages', `${name}.toml`), toml, 0o644);
  }

  /** Starts a command in a process group of its own. */
  start([program, ...words], { env = {}, cwd = '.', input = '', ...options } = {}) {
    const child = spawn(program, words, {
      cwd: this.path(cwd),
      env: { ...this.env, PWD: throughLink(this.path(cwd)), ...env },
      detached: true,
      ...options,
    });
    onTestFinished(() => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGKILL'));
    const chunks = { stdout: [], stderr: [] };
    for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => chunks[stream].push(chunk));
    child.stdin.on('error', () => {});
    if (input !== null) child.stdin.end(input);
    const text = (stream) => Buffer.concat(chunks[stream]).toString();
    const ended = new Promise((done, fail) => {
      child.on('error', fail);
      child.on('close', (status, signal) =>
        done({ status, signal, stdout: text('stdout'), stderr: text('stderr'), bytes: Buffer.concat(chunks.stdout) }),
      );
    });
    const printed = (wanted) =>
      new Promise((done, fail) => {
        const look = () => hasPrinted(text('stdout'), wanted) && done();
        look();
        child.stdout.on('data', look);
        ended.then(() => fail(new Error(`ended before printing ${wanted}: ${text('stdout')}${text('stderr')}`)), fail);
      });
    return { child, ended, printed };
  }

  run(command, options) {
    return this.start(command, options).ended;
  }

  /** The stdout of a command that must succeed in silence. */
  async output(command, options) {
    const { status, stdout, stderr } = await this.run(command, options);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  }

  /** Runs fixed shell text, with data in "$1" and so on. */
  bash(code, ...words) {
    return this.run(['bash', '-c', code, 'bash', ...words]);
  }

  /** Runs a command in a real pseudo-terminal. Write to `child.stdin` to type. */
  terminal(code, options) {
    needLinux("util-linux's script");
    return this.start(['script', '-qefc', code, '/dev/null'], {
      input: null,
      ...options,
      env: { SHELL: '/bin/bash', ...options?.env },
    });
  }

  /** The ids of live processes that were started from this sandbox. */
  processes(word = '') {
    return findProcesses(`XDG_CONFIG_HOME=${this.config}`, word);
  }
}

/** Our own failures are two lines on stderr, and nothing on stdout. */
export function expectFailure(result, status, problem, advice = /./) {
  const [first, second, ...rest] = result.stderr.split('\n');
  expect(first).toMatch(/^shebang-run: /);
  expect(first).toMatch(problem);
  expect(second).toMatch(advice);
  expect({ status: result.status, stdout: result.stdout, rest }).toEqual({ status, stdout: '', rest: [''] });
}

/** The status as a shell reports it. */
export function shellStatus({ status, signal }) {
  return status ?? 128 + constants.signals[signal];
}

export const bracketed = (words) => words.map((word) => `[${word}]\n`).join('');

export const SAVED_AS = {
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'a UTF-8 BOM': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};

/** The body of a script for `sh`, which has no profile, that prints its arguments as `bracketed` does. */
export const SH_ARGS = 'for a; do printf "[%s]\\n" "$a"; done';

/** A sandbox for one test, which is skipped if the launcher or a program is missing. */
export function sandboxFor(context, launcher, ...programs) {
  needLauncher(context, launcher);
  need(context, ...programs);
  return new Sandbox({ launcher });
}

/** The same, for a test that does not look into its cache. */
export function sharingSandboxFor(context, ...programs) {
  const box = sandboxFor(context, 'native', ...programs);
  box.shareCache();
  return box;
}

/** The planner writes a new plan file whenever it runs, so equal results mean that it did not. */
export function planFiles(box) {
  const folder = join(box.cache, 'plans');
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .map((name) => `${name} ${statSync(join(folder, name)).ino}`);
}
