import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, listFilesBelow, listNames } from '../system/files.ts';
import { FOLDERS } from './location.ts';

export interface CacheItem {
  readonly folder: (typeof FOLDERS)[number];
  readonly name: string;
  readonly path: string;
  readonly bytes: number;
  readonly lastUsed: number;
}

/** Matches only the names that we create, because SHEBANG_RUN_CACHE may name a folder that holds other things too. */
const OUR_NAME = /^([0-9a-f]{8}(\.lock|-[0-9a-z]+)?|\.shebang-run-[0-9a-z]+)$/;
const ENTRY_NAME = /[0-9a-f]{8}-[0-9a-z]+/g;

export function entryNamesIn(text: string): string[] {
  return text.match(ENTRY_NAME) ?? [];
}

/** Everything in the cache, least recently used first. */
export function takeInventory(root: string): CacheItem[] {
  const items = FOLDERS.flatMap((folder) =>
    listNames(join(root, folder))
      .filter((name) => OUR_NAME.test(name))
      .flatMap((name) => attempt(() => measure(root, folder, name)) ?? []),
  );
  // A warm run touches only its plan, so the plan's time also counts as a use of each entry that the plan names.
  const entryUse = new Map(items.map(({ name, lastUsed }) => [name, lastUsed]));
  for (const plan of items.filter(({ folder }) => folder === 'plans')) {
    for (const name of namedEntries(plan)) entryUse.set(name, Math.max(entryUse.get(name) ?? 0, plan.lastUsed));
  }
  const lastUseOf = (item: CacheItem): number => {
    const names = item.folder === 'records' ? namedEntries(item) : [item.name];
    return names.reduce((latest, name) => Math.max(latest, entryUse.get(name) ?? 0), item.lastUsed);
  };
  return items
    .map((item) => ({ ...item, lastUsed: lastUseOf(item) }))
    .sort((one, other) => one.lastUsed - other.lastUsed);
}

export function namedEntries({ path }: CacheItem): string[] {
  return entryNamesIn(attempt(() => readFileSync(path, 'latin1')) ?? '');
}

export function totalBytes(items: readonly CacheItem[]): number {
  return items.reduce((sum, { bytes }) => sum + bytes, 0);
}

function measure(root: string, folder: CacheItem['folder'], name: string): CacheItem {
  const path = join(root, folder, name);
  const stats = lstatSync(path);
  const files = stats.isDirectory() ? listFilesBelow(path) : [path];
  const bytes = files.reduce((sum, file) => sum + lstatSync(file).size, 0);
  return { folder, name, path, bytes, lastUsed: stats.mtimeMs };
}
