import { type BigIntStats, readdirSync, realpathSync } from 'node:fs';
import { checksum } from './checksum.ts';
import { attempt, isRunnable, readHead, statIfPresent } from './files.ts';
import { BUILD_ID } from './installation.ts';
import { MOST_LEADING_WORDS, type Start } from './start.ts';

/** One thing that was seen, and must still be so for a cached result to hold. */
export interface Guard {
  readonly kind: GuardKind;
  readonly subject: string;
  readonly seen: string;
}

export type GuardKind = keyof typeof OBSERVERS;

/** What each kind of guard looks at. `observe` in guards.c gives the same answers. */
const OBSERVERS = {
  release: () => BUILD_ID,
  stamp: (path) => stampOf(statIfPresent(path)),
  fileKind: observeFileKind,
  runnable: (path) => (isRunnable(path) ? 'yes' : ''),
  realPath: (path) => attempt(() => realpathSync.native(path)) ?? '',
  listing: sumOfNames,
  variable: (name, { variables }) => (Object.hasOwn(variables, name) ? `=${variables[name]}` : ''),
  word: (index, { words }) => words[Number(index)] ?? '',
  executed: (index, start) => (start.executedFile() === start.words[Number(index)] ? 'yes' : ''),
  laterScript: (index, { words }) =>
    words.slice(Number(index) + 1, MOST_LEADING_WORDS + 1).some(isExecutableScript) ? 'yes' : '',
} satisfies Record<string, (subject: string, start: Start) => string>;

export function observe(kind: GuardKind, subject: string, start: Start): string {
  return OBSERVERS[kind](subject, start);
}

export function guardsHold(guards: readonly Guard[], start: Start): boolean {
  return guards.every(({ kind, subject, seen }) => observe(kind, subject, start) === seen);
}

/** The change time is what shows an edit that keeps size and mtime. */
export function stampOf(stats: BigIntStats | undefined): string {
  if (!stats) return '';
  const numbers = [stats.dev, stats.ino, stats.mode, stats.size, stats.mtimeNs, stats.ctimeNs];
  return numbers.map((number) => BigInt.asUintN(64, number).toString(16)).join(':');
}

export function observeFileKind(path: string): 'executable' | 'plain' | '' {
  const stats = statIfPresent(path);
  if (!stats?.isFile()) return '';
  return stats.mode & 0o111n ? 'executable' : 'plain';
}

export function isExecutableScript(path: string): boolean {
  return observeFileKind(path) === 'executable' && attempt(() => readHead(path, 2).toString()) === '#!';
}

/** For `FOLDER/SUFFIX`, a digest of the names in the folder that end so, whatever their order. */
function sumOfNames(subject: string): string {
  const slash = subject.lastIndexOf('/') + 1;
  const suffix = Buffer.from(subject.slice(slash));
  // C's readdir has these two as well.
  const dots = [Buffer.from('.'), Buffer.from('..')];
  const names = attempt(() => [...dots, ...readdirSync(subject.slice(0, slash), 'buffer')]) ?? [];
  return names
    .filter((name) => suffix.length === 0 || name.subarray(-suffix.length).equals(suffix))
    .reduce((sum, name) => (sum + checksum(name)) >>> 0, 0)
    .toString(16);
}
