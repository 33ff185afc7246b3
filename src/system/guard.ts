import { type BigIntStats, readdirSync, realpathSync } from 'node:fs';
import { unorderedChecksum } from './checksum.ts';
import { attempt, isRunnable, listSubfolders, readHead, statIfPresent } from './files.ts';
import { BUILD_ID } from './installation.ts';
import { matcherOf } from './name-patterns.ts';
import { MOST_LEADING_WORDS, type ProcessContext } from './process-context.ts';

/** One observation, which must be unchanged for a cached result to be reused. */
export interface Guard {
  readonly kind: GuardKind;
  readonly subject: string;
  readonly seen: string;
  /** Only a package manager changes the file, and does so by rename. So a plan may guard the file's folder instead. */
  readonly isInstalled?: boolean;
}

export type GuardKind = keyof typeof OBSERVERS;

/** What each kind of guard looks at. `observe` in guards.c gives the same answers. */
const OBSERVERS = {
  build: () => BUILD_ID,
  stamp: (path) => stampOf(statIfPresent(path)),
  fileKind: observeFileKind,
  runnable: (path) => (isRunnable(path) ? 'yes' : ''),
  realPath: (path) => attempt(() => realpathSync.native(path)) ?? '',
  listing: sumOfNames,
  folders: (path) => unorderedChecksum(listSubfolders(path).map((name) => Buffer.from(name))),
  variable: (name, { variables }) => (Object.hasOwn(variables, name) ? `=${variables[name]}` : ''),
  variables: sumOfVariables,
  word: (index, { words }) => words[Number(index)] ?? '',
  executed: (index, context) => (context.executedFile() === context.words[Number(index)] ? 'yes' : ''),
  laterScript: (index, { words }) =>
    words.slice(Number(index) + 1, MOST_LEADING_WORDS + 1).some(isExecutableScript) ? 'yes' : '',
} satisfies Record<string, (subject: string, context: ProcessContext) => string>;

export function observe(kind: GuardKind, subject: string, context: ProcessContext): string {
  return OBSERVERS[kind](subject, context);
}

export function guardsHold(guards: readonly Guard[], context: ProcessContext): boolean {
  return guards.every(({ kind, subject, seen }) => observe(kind, subject, context) === seen);
}

/** The ctime is included to detect an edit that keeps the size and the mtime. */
export function stampOf(stats: BigIntStats | undefined): string {
  if (!stats) return '';
  const numbers = [stats.dev, stats.ino, stats.mode, stats.size, stats.mtimeNs, stats.ctimeNs];
  return numbers.map((number) => BigInt.asUintN(64, number).toString(16)).join(':');
}

export function modeIn(stamp: string): number {
  return Number.parseInt(stamp.split(':')[2] ?? '', 16);
}

export function observeFileKind(path: string): 'executable' | 'plain' | '' {
  const stats = statIfPresent(path);
  if (!stats?.isFile()) return '';
  return stats.mode & 0o111n ? 'executable' : 'plain';
}

export function isExecutableScript(path: string): boolean {
  return observeFileKind(path) === 'executable' && attempt(() => readHead(path, 2).toString()) === '#!';
}

/** For the subject `FOLDER//PATTERN/PATTERN...`, a checksum of the names in the folder that match the patterns. */
function sumOfNames(subject: string): string {
  const split = subject.lastIndexOf('//');
  // Latin-1 gives one character for each byte, which is needed because a name may not be UTF-8.
  const patterns = Buffer.from(subject.slice(split + 2)).toString('latin1');
  // The native launcher's readdir also returns `.` and `..`, and both launchers must get the same sum.
  const names = attempt(() => ['.', '..', ...readdirSync(subject.slice(0, split + 1), 'latin1')]) ?? [];
  return unorderedChecksum(names.filter(matcherOf(patterns.split('/'))).map((name) => Buffer.from(name, 'latin1')));
}

/** A checksum of the matching variables, so that a secret in one of them is never written to the cache. */
function sumOfVariables(patterns: string, { variables }: ProcessContext): string {
  const names = Object.keys(variables).filter(matcherOf(patterns.split('/')));
  return unorderedChecksum(
    names.flatMap((name) => (variables[name] === undefined ? [] : Buffer.from(`${name}=${variables[name]}`))),
  );
}
