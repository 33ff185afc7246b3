import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { listNames } from '../../../system/files.ts';
import type { BuiltCrate } from './messages.ts';
import type { Toolchain } from './toolchain.ts';

const SHARED = /\.(so(\.[\d.]+)?|dylib)$/;

/**
 * `cargo run` lets a program find the shared libraries that its crates built, and Rust's standard library. The target
 * folder may be pruned, so the crates' libraries are copied to `folder` if the program names any of them. Returns the
 * folders where the loader must look.
 */
export function keepSharedLibraries(
  program: string,
  crates: readonly BuiltCrate[],
  { target, folder, toolchain }: { target: string; folder: string; toolchain: Toolchain },
): string[] {
  const sharedIn = (place: string): string[] =>
    listNames(place)
      .filter((name) => SHARED.test(name))
      .map((name) => join(place, name));
  const built = crates
    .flatMap(({ targets, buildScripts }) => [
      ...targets
        .filter(({ kind }) => !kind.includes('proc-macro'))
        .flatMap(({ filenames }) => filenames.filter((file) => SHARED.test(file))),
      ...buildScripts.flatMap(({ linked_paths }) =>
        linked_paths.flatMap((path) => sharedIn(path.replace(/^\w+=/, ''))),
      ),
    ])
    .filter((file) => file.startsWith(`${target}/`));
  const content = readFileSync(program);
  const isNamed = (file: string): boolean => content.includes(basename(file));
  const needsOwn = built.some(isNamed);
  if (needsOwn) {
    mkdirSync(folder);
    // All are copied, because one library may need another.
    for (const file of built) copyFileSync(file, join(folder, basename(file)));
  }
  const ofRust = [toolchain.libraries, dirname(dirname(dirname(toolchain.libraries)))].find((place) =>
    sharedIn(place).some((file) => basename(file).startsWith('libstd-') && isNamed(file)),
  );
  return [...(needsOwn ? [folder] : []), ...(ofRust ? [ofRust] : [])];
}
