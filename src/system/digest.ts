import { type BigIntStats, closeSync, constants, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { checksum, toHex } from './checksum.ts';
import { attempt, isFreshlyChanged, listNames, statIfPresent } from './files.ts';
import { modeIn, stampOf } from './guard.ts';

const CHUNK_BYTES = 256 * 1024;

/** Digests that earlier runs computed, each keyed by the stamp that its file had at the time. */
export interface DigestMemory {
  recall(key: string): string | undefined;
  note(key: string, digest: string): void;
}

let memory: DigestMemory | undefined;

export function useDigestMemory(chosen: DigestMemory): void {
  memory = chosen;
}

/**
 * `node:crypto` is loaded only when a digest must be computed, because loading it adds a fifth to Node's start-up time.
 */
export function createHash(algorithm = 'sha256'): import('node:crypto').Hash {
  return process.getBuiltinModule('node:crypto').createHash(algorithm);
}

/**
 * A file's identity is the digest of its content, plus whether it is executable. So a copy has the same identity, and
 * an edit changes it. If the file cannot be read or has changed since `stats`, the identity is the stamp, which matches
 * no other file.
 */
export function identityOf(path: string, stats: BigIntStats | undefined): string {
  const stamp = stampOf(stats);
  if (!stats || !(stats.isFile() || stats.isDirectory())) return stamp;
  const digest = attempt(() => (stats.isFile() ? digestFile(path, stats) : digestFolder(path)));
  if (digest === undefined || stampOf(statIfPresent(path)) !== stamp) return stamp;
  return stats.isDirectory() ? `folder ${digest}` : identityOfFile(stamp, digest);
}

/**
 * The identity that a file had when it had this stamp. Undefined if the file has changed and its digest is not
 * remembered.
 */
export function identityUnder(stamp: string, path: string): string | undefined {
  const known = stamp && memory?.recall(memoryKeyOf(path, stamp));
  if (known) return identityOfFile(stamp, known);
  const stats = statIfPresent(path);
  return stats && stampOf(stats) === stamp ? identityOf(path, stats) : undefined;
}

function identityOfFile(stamp: string, digest: string): string {
  return `${modeIn(stamp) & 0o100 ? 'executable' : 'plain'} ${digest}`;
}

function memoryKeyOf(path: string, stamp: string): string {
  return `${toHex(checksum(Buffer.from(path)))}:${stamp}`;
}

function digestFile(path: string, stats: BigIntStats): string {
  const stamp = stampOf(stats);
  const key = memoryKeyOf(path, stamp);
  const known = memory?.recall(key);
  if (known) return known;
  const couldChangeUnseen = isFreshlyChanged(stats, Date.now());
  const digest = digestContent(path);
  if (!couldChangeUnseen && stampOf(statIfPresent(path)) === stamp) memory?.note(key, digest);
  return digest;
}

function digestContent(path: string): string {
  const hash = createHash();
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    for (;;) {
      const length = readSync(descriptor, chunk);
      if (length === 0) return hash.digest('hex');
      hash.update(chunk.subarray(0, length));
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Covers only the names and sizes in a folder. The files that a build reads there have guards of their own. */
function digestFolder(path: string): string {
  const hash = createHash();
  for (const name of listNames(path)) {
    const stats = statIfPresent(join(path, name));
    hash.update(`${name}\0${stats?.isFile() ? stats.size : ''}\0`);
  }
  return hash.digest('hex');
}
