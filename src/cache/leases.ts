import { readFileSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, listNames, succeeds } from '../system/files.ts';

// The process list shows which entries a running script uses, but not those that a first run has gathered so far.
// So a process writes down each key that it looks up, in a file that is named for its id: its lease.

const PREFIX = '.lease-';
/** Longer than any one build. The limit matters where another process has come to have the same id. */
const LONGEST_LEASE_MS = 60 * 60_000;

let holder = process.pid;
const written = new Set<string>();

/** The native launcher outlives its planner, and becomes the script. */
export function leaseForParent(): void {
  holder = process.ppid;
}

/** Call it before looking for the key's entry. */
export function leaseKey(root: string, key: string): void {
  const file = join(root, 'plans', PREFIX + holder);
  const isNew = !written.has(file);
  if (isNew) process.once('exit', () => attempt(() => unlinkSync(file)));
  written.add(file);
  attempt(() => writeFileSync(file, `${key}\n`, { flag: isNew ? 'w' : 'a', mode: 0o600 }));
}

/** The keys that live processes have leased. The leases of other processes are removed. */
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
