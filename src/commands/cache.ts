import { takeInventory, totalBytes } from '../cache/inventory.ts';
import { chooseCache, requireCache } from '../cache/location.ts';
import { clean, MOST_BYTES, MOST_UNUSED_DAYS } from '../cache/prune.ts';
import type { Start } from '../system/start.ts';
import { columns, counted, print, printJson, say } from './output.ts';

export function printCacheDirectory({ variables }: Start): void {
  print(requireCache(variables));
}

export function printCacheInfo({ variables }: Start, asJson: boolean): void {
  const directory = requireCache(variables);
  const items = takeInventory(directory);
  const count = (wanted: string): number => items.filter(({ folder }) => folder === wanted).length;
  const info = {
    directory,
    plans: count('plans'),
    entries: count('entries'),
    bytes: totalBytes(items),
    mostBytes: MOST_BYTES,
    mostUnusedDays: MOST_UNUSED_DAYS,
    rejected: chooseCache(variables).rejected,
  };
  if (asJson) {
    printJson(info);
    return;
  }
  print(
    ...columns([
      ['directory', directory],
      ...info.rejected.map(({ root, reason }) => ['not used', `${root}: ${reason}`]),
      ['plans', String(info.plans)],
      ['entries', String(info.entries)],
      ['size', formatSize(info.bytes)],
      ['pruned', `after ${MOST_UNUSED_DAYS} days unused, and above ${formatSize(MOST_BYTES)}`],
    ]),
  );
}

export function cleanCache({ variables }: Start): void {
  const root = requireCache(variables);
  const freed = totalBytes(clean(root));
  const kept = takeInventory(root).filter(({ folder }) => folder === 'entries').length;
  say(
    `Freed ${formatSize(freed)}.${kept ? ` Kept ${counted(kept, 'entry', 'entries')} in use by running scripts.` : ''}`,
  );
}

export function formatSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${['B', 'KiB', 'MiB', 'GiB'][power]}`;
}
