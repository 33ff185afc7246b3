import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt, statIfPresent } from './files.ts';
import { type NamePatterns, patternOfGlob } from './name-patterns.ts';
import type { Probe } from './probe.ts';

/** A launcher needs about 10 ms to check this many files, and a first build must compute the digest of each file. */
export const MOST_WATCHED_FILES = 5000;

export interface Watch {
  readonly probe: Probe;
  /** When another program began to read the files. */
  readonly readSince?: number;
  /** With more files than this, the result is marked uncacheable. */
  readonly most?: number;
  /** Which names to watch in a folder; all by default. Undefined skips the folder. */
  namesIn?(folder: string): NamePatterns | undefined;
}

/** Guards a file, or all names and contents below a folder, and returns the files. Links are followed. */
export function watchTree(root: string, watch: Watch): string[] {
  const { probe, most = MOST_WATCHED_FILES } = watch;
  const files: string[] = [];
  const entered = new Set<string | undefined>();
  const paths = [root];
  for (const path of paths) {
    if (paths.length > most) {
      probe.markUncacheable(`${root} has more than ${most} files, too many to check quickly`);
      return [];
    }
    if (statIfPresent(path)?.isDirectory()) for (const inside of enterFolder(path, entered, watch)) paths.push(inside);
    else if (watchFile(path, watch)) files.push(path);
  }
  return files;
}

/** Returns whether the file exists. */
function watchFile(path: string, { probe, readSince }: Watch): boolean {
  if (path.includes('\uFFFD')) probe.markUncacheable(`the name of ${path} is not UTF-8`);
  return probe.watch(path, readSince) !== undefined;
}

/** Guards and returns a folder's listing. `entered` has the real paths visited so far, which stops a loop of links. */
function enterFolder(
  path: string,
  entered: Set<string | undefined>,
  { probe, namesIn = () => ['*'] }: Watch,
): string[] {
  const real = attempt(() => realpathSync.native(path));
  if (real !== path) probe.realPath(path);
  const patterns = entered.has(real) ? undefined : namesIn(path);
  entered.add(real);
  return patterns ? probe.listMatching(path, patterns) : [];
}

/** Like `watchTree`, for every path below `base` that a glob may match. `**` matches any number of folders. */
export function watchGlob(base: string, glob: string, watch: Watch): string[] {
  let paths = [base];
  for (const part of glob.split('/').filter(Boolean)) {
    const pattern = patternOfGlob(part);
    if (part === '**') paths = foldersBelow(paths, watch.probe);
    // `link/..` is the folder above the link's target.
    else if (part === '..') paths = paths.map((path) => dirname(watch.probe.realPath(path) ?? path));
    else if (!pattern.includes('*')) paths = paths.map((path) => join(path, part));
    else paths = paths.flatMap((path) => watch.probe.listMatching(path, [pattern]));
  }
  return paths.flatMap((path) => watchTree(path, watch));
}

/** Lists and guards the folders below the roots, but no files. As in a shell, hidden folders and links are skipped. */
function foldersBelow(roots: readonly string[], probe: Probe): string[] {
  const folders = [...roots];
  for (const folder of folders) {
    if (folders.length > MOST_WATCHED_FILES) {
      probe.markUncacheable(`${roots[0]} has more than ${MOST_WATCHED_FILES} folders, too many to check quickly`);
      return [];
    }
    folders.push(...probe.listFolders(folder));
  }
  return folders;
}

/**
 * Guards whether a file exists, but not its content. If a folder above the file is missing, that folder is guarded
 * instead, so that many files share one guard. Returns the guarded path.
 */
export function watchPresence(path: string, probe: Probe): string {
  let missing = path;
  while (missing !== dirname(missing) && !statIfPresent(dirname(missing))) missing = dirname(missing);
  if (missing === path) probe.isFile(path);
  else probe.watch(missing);
  return missing;
}
