import { type FSWatcher, realpathSync, watch } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { attempt, statIfPresent } from '../../system/files.ts';
import { type Guard, observe } from '../../system/guard.ts';
import type { ProcessContext } from '../../system/process-context.ts';

/** How long to wait after an event, because an editor saves in several steps, such as a rename and a write. */
const SETTLE_MS = 30;
/** How often the guards are checked without an event, because a network file system may report no changes. */
const POLL_MS = 2000;

/** The file or folder that a guard is about. */
export function pathOf({ kind, subject }: Guard): string {
  return resolve(kind === 'listing' ? subject.slice(0, subject.lastIndexOf('//') + 1) : subject);
}

/** Waits until some guards fail, and returns those. Folders are watched, since a save by rename replaces the file. */
export function waitForChange(guards: readonly Guard[], context: ProcessContext): Promise<Guard[]> {
  return new Promise((done) => {
    let timer: NodeJS.Timeout;
    const look = (): void => {
      const failed = guards.filter(({ kind, subject, seen }) => observe(kind, subject, context) !== seen);
      if (failed.length === 0) {
        timer = setTimeout(look, POLL_MS);
        return;
      }
      for (const watcher of watchers) watcher.close();
      done(failed);
    };
    let isLookDue = false;
    const lookSoon = (): void => {
      if (isLookDue) return;
      isLookDue = true;
      clearTimeout(timer);
      timer = setTimeout(() => {
        isLookDue = false;
        look();
      }, SETTLE_MS);
    };
    const watchers = [...new Set(guards.flatMap(foldersOf))].flatMap(
      (folder): FSWatcher | [] => attempt(() => watch(folder, lookSoon).on('error', lookSoon)) ?? [],
    );
    // A file may have changed while the script was being built.
    lookSoon();
  });
}

function foldersOf(guard: Guard): string[] {
  const path = pathOf(guard);
  if (guard.kind === 'listing' || guard.kind === 'folders') return [nearestFolder(path)];
  return [path, attempt(() => realpathSync(path)) ?? path].map((file) => nearestFolder(dirname(file)));
}

function nearestFolder(path: string): string {
  return statIfPresent(path)?.isDirectory() || path === '/' ? path : nearestFolder(dirname(path));
}
