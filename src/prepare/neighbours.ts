import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ancestorsOf, attempt, listNames } from '../system/files.ts';

/** A folder above the script is mirrored without links if it has more names than this, as a package store does. */
const MOST_NAMES_ABOVE = 2000;

export interface Mirror {
  /** The mirror of the script's folder. */
  readonly folder: string;
  /** Each real folder and its mirror, from the script's folder up to the root. */
  readonly levels: readonly (readonly [real: string, mirrored: string])[];
  /** Replaces each mirror path in a text by the real path. */
  realPathOf(text: string): string;
}

/**
 * A compiler looks for neighbours beside the copy that it reads. So this makes a mirror of `directory`: a folder with a
 * link to each of its files and folders. Every folder above is mirrored too, and `root` is the mirror of `/`. The
 * `taken` names become empty files, for the caller to fill. `nameFor` may give the mirrored folders other names.
 *
 * Our own files and folders are made before the links. A file system that ignores case then refuses a clashing link,
 * such as `main.c` beside our `Main.c` on a Mac. So no write can pass through a link onto a user's file.
 */
export function linkNeighbours(
  root: string,
  directory: string,
  taken: readonly string[],
  nameFor = (real: string, _besideIt: readonly string[]): string => basename(real),
): Mirror {
  const way = [directory, ...ancestorsOf(directory)].reverse();
  const levels: [string, string][] = [];
  let folder = root;
  mkdirSync(root, { recursive: true });
  for (const [index, real] of way.entries()) {
    const next = way[index + 1];
    const names = listNames(real);
    const nextName = next && nameFor(next, names);
    if (nextName) mkdirSync(join(folder, nextName));
    else for (const name of taken) writeFileSync(join(folder, name), '', { flag: 'wx' });
    // The link for the next folder towards the script points to that folder's mirror, not to the real folder.
    const targetOf = (name: string): string => (next && name === basename(next) ? (nextName ?? '') : join(real, name));
    if (!next || names.length <= MOST_NAMES_ABOVE) linkNames(folder, names, targetOf);
    levels.unshift([real, folder]);
    if (nextName) folder = join(folder, nextName);
  }
  const realPathOf = (text: string): string =>
    levels.reduce((rest, [real, mirrored]) => rest.replaceAll(`${mirrored}/`, () => join(real, '/')), text);
  return { folder, levels, realPathOf };
}

function linkNames(folder: string, names: readonly string[], targetOf: (name: string) => string): void {
  for (const name of names) attempt(() => symlinkSync(targetOf(name), join(folder, name)));
}
