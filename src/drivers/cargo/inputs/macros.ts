import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { LockedLibrary } from '../../../script/lock-file.ts';
import { attempt } from '../../../system/files.ts';
import type { BuiltCrate } from '../build/messages.ts';
import { readDepInfo } from './dep-info.ts';

/** Rust code reaches a file only through `std::fs`, these methods of a path, another process or foreign code. */
const REACHES_FILES =
  /\bfs\b|(\.|\bPath::)(read_dir|read_link|(try_)?exists|is_(file|dir|symlink)|(symlink_)?metadata|canonicalize)\b|\bstd::process\b|\bprocess::|\bextern\s*("[\w-]+"\s*)?\{/;

/**
 * Whether a procedural macro of this build, or a crate that a macro uses, has code that could read a file. A macro need
 * not tell rustc what it reads. The usual derive macros have no such code.
 */
export function macrosMayReadFiles(crates: readonly BuiltCrate[], locked: readonly LockedLibrary[]): boolean {
  const macros = crates.filter(({ targets }) => targets.some(({ kind }) => kind.includes('proc-macro')));
  const used = new Set(macros.map(({ name }) => name));
  for (const name of used) {
    const dependencies = locked.flatMap((crate) => (crate.name === name && crate.dependencies) || []);
    for (const id of dependencies) used.add(id.replace(/ .*/, ''));
  }
  return crates.some((crate) => used.has(crate.name) && mayReadFiles(crate));
}

function mayReadFiles({ folder, targets }: BuiltCrate): boolean {
  return targets
    .filter(({ kind }) => !kind.includes('custom-build'))
    .some(({ name, filenames }) => {
      // The list has an empty make rule for each file, such as `src/lib.rs:`.
      const files = readDepInfo(name, filenames)?.match(/^(?!#).*\.rs(?=:$)/gm) ?? [];
      const texts = files.map((file) =>
        attempt(() => readFileSync(resolve(folder, file.replaceAll('\\ ', ' ')), 'latin1')),
      );
      return (
        texts.length === 0 ||
        texts.some((text) => text === undefined || REACHES_FILES.test(text.replace(/^[ \t]*\/\/.*/gm, '')))
      );
    });
}
