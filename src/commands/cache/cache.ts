import { takeInventory, totalBytes } from '../../cache/inventory.ts';
import { chooseCache, requireCache } from '../../cache/location.ts';
import { clean, MOST_BYTES, MOST_UNUSED_DAYS } from '../../cache/prune.ts';
import { Failure } from '../../system/failure.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import type { CACHE_ACTIONS } from '../command-line/reference.ts';
import { columns, counted, print, printJson, say } from '../shared/output.ts';
import { warmCache } from './warm.ts';

/** Returns whether all went well. */
export async function manageCache(
  action: (typeof CACHE_ACTIONS)[number],
  paths: readonly string[],
  asJson: boolean,
  context: ProcessContext,
): Promise<boolean> {
  if (action === 'warm') return warmCache(paths, context);
  if (paths.length > 0) throw new Failure(`unknown argument: ${paths[0]}`, `Usage: shebang-run cache ${action}`);
  if (action === 'info') printCacheInfo(context, asJson);
  else if (action === 'clean') cleanCache(context);
  else print(requireCache(context.variables));
  return true;
}

function printCacheInfo({ variables }: ProcessContext, asJson: boolean): void {
  const directory = requireCache(variables);
  const items = takeInventory(directory);
  const count = (wanted: string): number => items.filter(({ folder }) => folder === wanted).length;
  const { readOnlyCache, rejected } = chooseCache(variables);
  const info = {
    directory,
    readOnly: readOnlyCache?.root ?? null,
    plans: count('plans'),
    entries: count('entries'),
    bytes: totalBytes(items),
    mostBytes: MOST_BYTES,
    mostUnusedDays: MOST_UNUSED_DAYS,
    rejected: rejected.filter(({ root }) => root !== readOnlyCache?.root),
  };
  if (asJson) {
    printJson(info);
    return;
  }
  print(
    ...columns([
      ['directory', directory],
      ...(readOnlyCache ? [['read-only', readOnlyCache.root]] : []),
      ...info.rejected.map(({ root, reason }) => ['not used', `${root}: ${reason}`]),
      ['plans', String(info.plans)],
      ['entries', String(info.entries)],
      ['size', formatSize(info.bytes)],
      ['pruned', `after ${MOST_UNUSED_DAYS} days unused, and above ${formatSize(MOST_BYTES)}`],
    ]),
  );
}

function cleanCache({ variables }: ProcessContext): void {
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
