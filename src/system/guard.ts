import { type BigIntStats, readdirSync, realpathSync } from 'node:fs';
import { unorderedChecksum } from './checksum.ts';
import { attempt, isRunnable, listSubfolders, readHead, statIfPresent } from './files.ts';
import { BUILD_ID } from './installation.ts';
import { matcherOf } from './name-patterns.ts';
import { MOST_LEADING_WORDS, type ProcessContext } from './process-context.ts';

/** One thing that was seen, and must still be so for a cached result to hold. */
export interface Guard {
  readonly kind: GuardKind;
  readonly subject: string;
  readonly seen: string;
  /** Only a package manager changes the file, and by rename, so a plan may guard its folder in its place. */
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

/** The change time is what shows an edit that keeps size and mtime. */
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

/** For `FOLDER//PATTERN/PATTERN...`, a digest of the names in the folder that the patterns mean. */
function sumOfNames(subject: string): string {
  const split = subject.lastIndexOf('//');
  // Latin-1 stands for bytes, because a name need not be UTF-8.
  const patterns = Buffer.from(subject.slice(split + 2)).toString('latin1');
  // C's readdir has the dots as well.
  const names = attempt(() => ['.', '..', ...readdirSync(subject.slice(0, split + 1), 'latin1')]) ?? [];
  return unorderedChecksum(names.filter(matcherOf(patterns.split('/'))).map((name) => Buffer.from(name, 'latin1')));
}

/** A digest, so that no token among them is written down. */
function sumOfVariables(patterns: string, { variables }: ProcessContext): string {
  const names = Object.keys(variables).filter(matcherOf(patterns.split('/')));
  return unorderedChecksum(
    names.flatMap((name) => (variables[name] === undefined ? [] : Buffer.from(`${name}=${variables[name]}`))),
  );
}
