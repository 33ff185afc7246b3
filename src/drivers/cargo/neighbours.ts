import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ancestorsOf, attempt, listNames } from '../../system/files.ts';
import { SOURCE_NAME } from './manifest.ts';

const OURS = ['Cargo.toml', 'Cargo.lock', SOURCE_NAME];

/**
 * rustc looks for modules and included files beside the copy that it reads. So this makes, below `root`, a folder of
 * links to all that is in `directory`, and the same for as many folders above it as the code reaches with `../`.
 * Returns the folder, and how to tell the real path of one that leads through it.
 */
export function linkNeighbours(
  root: string,
  directory: string,
  code: string,
): { folder: string; realPathOf(path: string): string } {
  const modules = [...code.matchAll(/\bmod\s+(\w+)\s*;/g)].map(([, name]) =>
    attempt(() => readFileSync(join(directory, `${name}.rs`), 'latin1')),
  );
  const climbs = [code, ...modules].join('\n').match(/(\.\.\/)+/g) ?? [];
  const levels = [directory, ...ancestorsOf(directory)]
    .slice(0, 1 + Math.max(0, ...climbs.map((climb) => climb.length / 3)))
    .reverse();
  const [top = directory] = levels;
  let folder = root;
  for (const [index, level] of levels.entries()) {
    const next = levels[index + 1];
    mkdirSync(folder, { recursive: true });
    for (const name of listNames(level)) {
      if (next ? name !== basename(next) : !OURS.includes(name))
        attempt(() => symlinkSync(join(level, name), join(folder, name)));
    }
    if (next) folder = join(folder, basename(next));
  }
  return { folder, realPathOf: (path) => (path.startsWith(`${root}/`) ? join(top, path.slice(root.length)) : path) };
}
