import { lstatSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt, isFreshlyChanged, statIfPresent } from '../system/files.ts';
import { type Guard, stampOf } from '../system/guard.ts';

/**
 * Replaces the guards on a folder's installed files, such as hundreds of system headers, by the folder's stamp. When
 * that stamp changes, the planner checks the entry's record, which still has every guard, and builds only if a file has
 * changed.
 */
export function condenseGuards(guards: readonly Guard[]): Guard[] {
  const startedAt = Date.now() - process.uptime() * 1000;
  const kept: Guard[] = [];
  const byFolder = new Map<string, Guard[]>();
  for (const guard of guards) {
    const folder = dirname(guard.subject);
    // The stamp of a link's folder does not change when the link's target does.
    if (!guard.isInstalled || isLink(guard.subject)) kept.push(guard);
    else byFolder.set(folder, [...(byFolder.get(folder) ?? []), guard]);
  }
  for (const [folder, members] of byFolder) {
    const stats = members.length > 1 ? statIfPresent(folder) : undefined;
    // If the folder changed after this process started, its stamp could hide a change to a file that was already read.
    const canReplace = stats && !isFreshlyChanged(stats, startedAt);
    kept.push(...(canReplace ? [{ kind: 'stamp', subject: folder, seen: stampOf(stats) } as const] : members));
  }
  return kept;
}

function isLink(path: string): boolean {
  return attempt(() => lstatSync(path, { throwIfNoEntry: false }))?.isSymbolicLink() ?? false;
}
