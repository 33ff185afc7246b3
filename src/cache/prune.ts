import { chmodSync, readdirSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt, succeeds } from '../system/files.ts';
import { digestsFileOf } from './digests.ts';
import { OWNER_FILE, TOOLS_KEY } from './entries.ts';
import { type CacheItem, entryNamesIn, namedEntries, takeInventory, totalBytes } from './inventory.ts';
import { sweepLeases } from './leases.ts';
import { describeRunningProcesses } from './running.ts';

const MINUTE_MS = 60_000;
export const MOST_UNUSED_DAYS = 30;
export const MOST_BYTES = 2 ** 30;
const PRUNE_EVERY_MS = 10 * MINUTE_MS;
/**
 * An item that was used this recently is kept even in a full cache. Launchers record a use only once a minute, and a
 * launcher that has just read its plan does not yet show as a running script.
 */
const GRACE_MS = 2 * MINUTE_MS;

export function pruneIfDue(root: string): void {
  const marker = join(root, 'plans', '.pruned');
  const now = Date.now();
  if (Math.abs(now - (attempt(() => statSync(marker).mtimeMs) ?? 0)) < PRUNE_EVERY_MS) return;
  const copiedAt = renewMarker(marker, now);

  sweepLeases(root);
  const items = takeInventory(root);
  const state = { now, copiedAt, excessBytes: totalBytes(items) - MOST_BYTES };
  if (state.excessBytes <= 0 && !items.some((item) => isExpired(item, state))) return;
  chooseToPrune(withoutThoseInUse(root, items), state).forEach(remove);
}

interface CacheState {
  readonly now: number;
  readonly copiedAt: number;
  readonly excessBytes: number;
}

/**
 * Chooses the expired items, then more until the cache is small enough. `unused` is sorted least recently used first.
 */
export function chooseToPrune(unused: readonly CacheItem[], state: CacheState): CacheItem[] {
  const chosen: CacheItem[] = [];
  let excess = state.excessBytes;
  for (const item of unused) {
    if (!isExpired(item, state) && (excess <= 0 || state.now - item.lastUsed < GRACE_MS)) break;
    chosen.push(item);
    excess -= item.bytes;
  }
  return chosen;
}

function isExpired({ lastUsed }: CacheItem, { now, copiedAt }: CacheState): boolean {
  return now - Math.max(lastUsed, copiedAt) > MOST_UNUSED_DAYS * 24 * 60 * MINUTE_MS;
}

/**
 * Rewrites the marker, and returns the time when this cache was first seen to be a copy, or 0. A container image may
 * lie unused for months, so the age of its entries is counted from that time.
 */
function renewMarker(marker: string, now: number): number {
  const { dev, ino } = statSync(dirname(marker), { bigint: true });
  const place = `${dev}:${ino}`;
  const [markedPlace = place, markedTime] = attempt(() => readFileSync(marker, 'utf8').split(' ')) ?? [];
  const copiedAt = markedPlace === place ? Number(markedTime) || 0 : now;
  writeFileSync(marker, `${place} ${copiedAt}`, { mode: 0o600 });
  return copiedAt;
}

/** Removes every item that no running script needs, and returns the removed items. */
export function clean(root: string): CacheItem[] {
  const items = takeInventory(root);
  // Remove plans first, so that no launcher starts using an entry after we have checked which entries are in use.
  const plans = items.filter(({ folder }) => folder === 'plans');
  plans.forEach(remove);
  rmSync(digestsFileOf(root), { force: true });
  // Remove records next, so that no planner starts using an entry after we have read the leases for the last time.
  const rest = items.filter(({ folder }) => folder !== 'plans');
  const removeUnused = (wanted: CacheItem['folder']): CacheItem[] => {
    const unused = withoutThoseInUse(root, rest).filter(({ folder }) => folder === wanted);
    unused.forEach(remove);
    return unused;
  };
  return [...plans, ...removeUnused('records'), ...removeUnused('entries')];
}

export function withoutThoseInUse(
  root: string,
  items: readonly CacheItem[],
  running = describeRunningProcesses(),
): CacheItem[] {
  const namedByProcesses = new Set(entryNamesIn(running));
  const keysInUse = new Set([...sweepLeases(root), ...items.filter(isLiveLock).map(({ name }) => keyOf(name))]);
  const isEntryInUse = ({ name, path }: CacheItem): boolean => {
    const script = attempt(() => readFileSync(join(path, OWNER_FILE), 'utf8'));
    const isScriptRunning = script !== undefined && running.includes(`SHEBANG_RUN_SCRIPT=${script}`);
    // A `useToolsEntry` folder has the same name in every cache, so only its full path shows that it is in use.
    const paths = [path, join(realpathSync(root), 'entries', name)];
    const isNamed =
      keyOf(name) === TOOLS_KEY ? paths.some((spelling) => running.includes(spelling)) : namedByProcesses.has(name);
    return isScriptRunning || isNamed || keysInUse.has(keyOf(name));
  };
  const inUse = new Set(
    items.filter((item) => item.folder === 'entries' && isEntryInUse(item)).map(({ name }) => name),
  );
  const isInUse = (item: CacheItem): boolean =>
    item.folder === 'records'
      ? isLiveLock(item) || namedEntries(item).some((name) => inUse.has(name))
      : inUse.has(item.name);
  return items.filter((item) => !isInUse(item));
}

/** The names of an entry, its record and its lock all start with the name of their key. */
function keyOf(name: string): string {
  return name.replace(/[-.].*/, '');
}

function isLiveLock({ name, lastUsed }: CacheItem): boolean {
  return name.endsWith('.lock') && Date.now() - lastUsed < GRACE_MS;
}

function remove({ path }: CacheItem): void {
  const removeAll = (): void => rmSync(path, { recursive: true, force: true });
  if (succeeds(removeAll)) return;
  allowWriting(path);
  removeAll();
}

/** Go makes the folders of downloaded modules read-only, which blocks their removal. Links are not followed. */
function allowWriting(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true }))
    if (entry.isDirectory()) allowWriting(join(folder, entry.name));
}
