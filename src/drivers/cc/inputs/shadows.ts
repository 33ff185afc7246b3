import { dirname } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import { statIfPresent } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { watchPresence } from '../../../system/watch-many.ts';
import { PART_NAMES } from './search-paths.ts';
import { type CCompilation, INSTALLED, realOf, SYSTEM, searchesOf } from './searches.ts';

/**
 * Guards each place where a new header or library would be found before a file that was read, or in place of a missing
 * file.
 */
export function watchShadows(compilation: CCompilation, context: Pick<BuildContext, 'inputs' | 'startedAt'>): void {
  const { inputs, startedAt } = context;
  const { paths, files, home } = compilation;
  const seen = new Map<string, boolean>(files.map((file) => [file, true]));
  // Most places lie in a few folders that do not exist. One guard on such a folder covers every place in it.
  const missingFolders = new Set<string>();
  const isThere = (path: string): boolean => {
    const known = seen.get(path);
    if (known !== undefined) return known;
    if (missingFolders.has(dirname(path))) return false;
    const stats = statIfPresent(path);
    // A file that appeared while the compiler ran may have been missed by the compiler.
    if (stats?.isFile()) inputs.watch(path, startedAt);
    const guarded = stats?.isFile() ? path : watchPresence(path, inputs);
    if (guarded !== path) missingFolders.add(dirname(path));
    // A new file changes its folder's stamp, so for a missing system file a plan may guard just the folder.
    if (!stats && SYSTEM.test(guarded) && !guarded.startsWith(`${home}/`)) inputs.markInstalled(guarded);
    seen.set(path, stats?.isFile() === true);
    return stats?.isFile() === true;
  };
  for (const candidates of searchesOf(compilation)) candidates.some(isThere);
  // gcc lists a system header by its real path if that path is shorter, so a link to the folder needs its own guard.
  for (const folder of paths.headers)
    if (realOf(folder) !== folder && !INSTALLED.test(`${folder}/`)) inputs.realPath(folder);
  for (const part of paths.parts) inputs.watch(part, startedAt);
  for (const folder of paths.programs.filter((path) => !SYSTEM.test(path)))
    for (const part of inputs.listMatching(folder, PART_NAMES)) inputs.watch(part);
  markInstalled([...seen.keys(), ...paths.parts], home, inputs);
}

export function markInstalled(paths: readonly string[], home: string, probe: Probe): void {
  for (const path of paths) if (INSTALLED.test(path) && !path.startsWith(`${home}/`)) probe.markInstalled(path);
}
