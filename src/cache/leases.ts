import { readFileSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, listNames, succeeds } from '../system/files.ts';

// The process list shows which entries a running script uses, but not the entries that a planner has found so far. So a
// planner writes each key that it looks up into a lease: a file named after its process id. Pruning spares those keys.

const PREFIX = '.lease-';
/** A lease expires in case another process has been given the same id. The limit is longer than any build. */
const LONGEST_LEASE_MS = 60 * 60_000;

let holder = process.pid;
const written = new Set<string>();

/**
 * Takes leases under the native launcher's process id, because that process outlives the planner and becomes the
 * script.
 */
export function leaseForParent(): void {
  holder = process.ppid;
}

/** Must be called before the key's entry is looked up. */
export function leaseKey(root: string, key: string): void {
  const file = join(root, 'plans', PREFIX + holder);
  const isNew = !written.has(file);
  if (isNew) process.once('exit', () => attempt(() => unlinkSync(file)));
  written.add(file);
  attempt(() => writeFileSync(file, `${key}\n`, { flag: isNew ? 'w' : 'a', mode: 0o600 }));
}

/** Returns the keys that live processes have leased, and removes the leases that have ended or expired. */
export function sweepLeases(root: string): string[] {
  const names = listNames(join(root, 'plans')).filter((name) => name.startsWith(PREFIX));
  return names.flatMap((name) => {
    const file = join(root, 'plans', name);
    const age = Date.now() - (attempt(() => statSync(file).mtimeMs) ?? 0);
    const isAlive = succeeds(() => process.kill(Number(name.slice(PREFIX.length)), 0));
    if (isAlive && age < LONGEST_LEASE_MS) return attempt(() => readFileSync(file, 'utf8').split('\n')) ?? [];
    attempt(() => unlinkSync(file));
    return [];
  });
}
