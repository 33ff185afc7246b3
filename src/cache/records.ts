import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checksum, toHex } from '../system/checksum.ts';
import { identityUnder } from '../system/digest.ts';
import { attempt, isRunnable, publishPrivateFile } from '../system/files.ts';
import { type Guard, observe } from '../system/guard.ts';
import { BUILD_ID } from '../system/installation.ts';
import { Probe } from '../system/probe.ts';
import type { ReadOnlyCache } from './location.ts';
import { isWritableOnlyBy } from './trust.ts';

export interface Entry<Result> {
  readonly directory: string;
  readonly result: Result;
}

/**
 * Says which entry is current for a key, and what the entry was made from. The record's file ends with the whole key.
 */
interface EntryRecord<Result> extends Entry<Result> {
  readonly guards: readonly RecordedGuard[];
  /**
   * The cache roots whose paths are written inside the entry's files. The entry is unusable once such a cache moves.
   */
  readonly embeddedRoots: readonly string[];
}

/**
 * A guard on a stamp also has the file's identity. If the stamp changes but the identity does not, the guard still
 * holds.
 */
type RecordedGuard = Guard & { readonly identity?: string };

export interface Key {
  readonly bytes: Buffer;
  /** The record's file name. Two keys may share a name, because the record holds `bytes` too. */
  readonly name: string;
}

/** The prefix that the paths of all entries in this cache share. */
export function entriesPrefix(root: string): string {
  return join(root, 'entries/');
}

/**
 * Strips the cache's root from any entry path in `parts`, so that the key stays the same when the cache is moved. Entry
 * names are unique without the root.
 */
export function makeKey(parts: readonly (string | Buffer)[], roots: readonly string[]): Key {
  const withoutRoots = (text: string): string =>
    roots.reduce((rest, root) => rest.replaceAll(entriesPrefix(root), '\0'), text);
  const pieces = [BUILD_ID, process.platform, process.arch, ...parts].flatMap((part) => {
    const piece = typeof part === 'string' ? Buffer.from(withoutRoots(part)) : part;
    return [Buffer.from(`\n${piece.length}:`), piece];
  });
  const bytes = Buffer.concat(pieces);
  return { bytes, name: toHex(checksum(bytes)) };
}

export function recordFileOf(root: string, key: Key): string {
  return join(root, 'records', key.name);
}

export function publishRecord<Result>(root: string, key: Key, record: EntryRecord<Result>): void {
  const guards = record.guards.map((guard): RecordedGuard => {
    const identity = guard.kind === 'stamp' && identityUnder(guard.seen, guard.subject);
    return identity ? { ...guard, identity } : guard;
  });
  const content = Buffer.concat([Buffer.from(JSON.stringify({ ...record, guards })), key.bytes]);
  publishPrivateFile(recordFileOf(root, key), content);
}

/** The cached entry for a key, if none of its inputs has changed. The entry's guards are added to `probe`. */
export function findEntry<Result>(
  cache: ReadOnlyCache & { readonly mustRunPrograms: boolean },
  key: Key,
  roots: readonly string[],
  probe: Probe,
): Entry<Result> | undefined {
  return attempt(() => {
    const record = readRecord<Result>(cache, key);
    if (!record?.embeddedRoots.every((root) => roots.includes(root))) return undefined;
    const files = record.guards.map(({ subject }) => subject).filter((path) => path.startsWith(`${record.directory}/`));
    if (!isSafe(files, record.directory, cache.owners)) return undefined;
    if (cache.mustRunPrograms && files.some((file) => statSync(file).mode & 0o100 && !isRunnable(file)))
      return undefined;
    const renewed = renewGuards(record.guards, new Probe(probe.context));
    if (!renewed) return undefined;
    probe.merge(renewed);
    return { directory: record.directory, result: record.result };
  });
}

/** If the cache has been moved, the paths in the record are changed to the new place. */
function readRecord<Result>({ root, owners }: ReadOnlyCache, key: Key): EntryRecord<Result> | undefined {
  const file = recordFileOf(root, key);
  if (!isWritableOnlyBy(owners, statSync(file, { throwIfNoEntry: false }))) return undefined;
  const content = readFileSync(file);
  const keyStart = content.indexOf('\n');
  if (!content.subarray(keyStart).equals(key.bytes)) return undefined;
  const text = content.toString('utf8', 0, keyStart);
  const record: EntryRecord<Result> = JSON.parse(text);
  const [then, now] = [`${dirname(record.directory)}/`, entriesPrefix(root)];
  if (then === now) return record;
  return JSON.parse(text, (_, value: unknown) =>
    typeof value === 'string' ? value.replaceAll(then, () => now) : value,
  );
}

/** Checks every file and folder of an entry, because copying a cache can make any of them writable by other users. */
function isSafe(files: readonly string[], directory: string, owners: readonly number[]): boolean {
  const paths = new Set([directory]);
  for (const file of files) for (let path = file; !paths.has(path); path = dirname(path)) paths.add(path);
  return [...paths].every((path) => isWritableOnlyBy(owners, statSync(path)));
}

/** Fills `probe` with the guards and their current stamps. Returns undefined if any input has really changed. */
function renewGuards(guards: readonly RecordedGuard[], probe: Probe): Probe | undefined {
  const failed: RecordedGuard[] = [];
  for (const guard of guards) {
    const { identity, ...plain } = guard;
    if (observe(plain.kind, plain.subject, probe.context) === plain.seen) probe.keep([plain]);
    else if (identity === undefined) return undefined;
    else failed.push(guard);
  }
  if (!failed.every(({ subject, identity }) => probe.identity(subject) === identity)) return undefined;
  for (const { subject, isInstalled } of failed) if (isInstalled) probe.markInstalled(subject);
  return probe;
}
