import { resolve } from 'node:path';
import { chooseCache } from '../../cache/location.ts';
import type { Profile } from '../../profile/profile.ts';
import { statIfPresent } from '../../system/files.ts';
import type { Guard, GuardKind } from '../../system/guard.ts';
import type { Probe } from '../../system/probe.ts';

const ABOUT_FILES: readonly GuardKind[] = ['stamp', 'fileKind', 'realPath', 'listing', 'folders'];

/**
 * The guards that an edit can break. Files in the cache are left out, because they also change when the cache is
 * pruned.
 */
export function guardsOnInputs(probe: Probe): Guard[] {
  const { root } = chooseCache(probe.context.variables);
  const isCached = (path: string): boolean => root !== undefined && `${path}/`.startsWith(`${root}/`);
  return probe.guards.filter(({ kind, subject }) => ABOUT_FILES.includes(kind) && !isCached(subject));
}

/**
 * Watches the files beside the script that have one of its language's extensions. An interpreter loads files at run
 * time, so no guard covers those files.
 */
export function watchNeighbours({ extensions }: Profile, directory: string, probe: Probe): void {
  for (const extension of extensions) for (const file of probe.list(directory, extension)) probe.watch(file);
}

/**
 * A failed build leaves no list of what it read, so the files that its errors name are watched instead. Examples are
 * `a.h:3:1: error`, `In file included from a.h:3` and ` --> a.rs:3:1`.
 */
export function filesNamedIn(errors: string, directory: string): string[] {
  const names = [...errors.matchAll(/^(?:.* (?:from|-->) )?([^:\n]+):\d+/gm)].map(([, name = '']) =>
    resolve(directory, name),
  );
  return [...new Set(names)].filter((path) => statIfPresent(path)?.isFile());
}
