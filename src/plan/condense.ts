import { lstatSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt, isFreshlyChanged, statIfPresent } from '../system/files.ts';
import { type Guard, stampOf } from '../system/guard.ts';

/**
 * Lets one stamp of a folder stand for the guards on its installed files, such as hundreds of system headers. When that
 * stamp changes, the planner goes by the entry's record, which has them all, and so builds only if one has changed.
 */
export function condenseGuards(guards: readonly Guard[]): Guard[] {
  const startedAt = Date.now() - process.uptime() * 1000;
  const kept: Guard[] = [];
  const byFolder = new Map<string, Guard[]>();
  for (const guard of guards) {
    const folder = dirname(guard.subject);
    // A link's folder shows nothing of its target.
    if (!guard.isInstalled || isLink(guard.subject)) kept.push(guard);
    else byFolder.set(folder, [...(byFolder.get(folder) ?? []), guard]);
  }
  for (const [folder, members] of byFolder) {
    const stats = members.length > 1 ? statIfPresent(folder) : undefined;
    // A change since its files were looked at would be lost.
    const canReplace = stats && !isFreshlyChanged(stats, startedAt);
    kept.push(...(canReplace ? [{ kind: 'stamp', subject: folder, seen: stampOf(stats) } as const] : members));
  }
  return kept;
}

function isLink(path: string): boolean {
  return attempt(() => lstatSync(path, { throwIfNoEntry: false }))?.isSymbolicLink() ?? false;
}
