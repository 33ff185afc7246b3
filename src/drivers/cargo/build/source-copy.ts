import { basename, dirname, join } from 'node:path';
import { linkNeighbours } from '../../../prepare/neighbours.ts';
import type { SourceCopy } from '../../../prepare/source.ts';
import type { Script } from '../../../script/read-script.ts';
import type { Probe } from '../../../system/probe.ts';
import { watchPresence } from '../../../system/watch-many.ts';
import { SOURCE_NAME } from '../script/manifest.ts';

/** A place for the script's copy, from which rustc finds the modules and included files of the real script. */
export function placeAmongNeighbours(root: string, { directory, path }: Script): SourceCopy {
  const { folder, realPathOf } = linkNeighbours(root, directory, [SOURCE_NAME]);
  const source = join(folder, SOURCE_NAME);
  // rustc applies the last rule that matches.
  const words = [`${root}=/`, `${source}=${path}`].flatMap((rule) => ['--remap-path-prefix', rule]);
  return { source, words, realPathOf };
}

/**
 * A module is `NAME.rs` or `NAME/mod.rs`, and rustc fails if both exist. So the absence of the other file is guarded.
 */
export function watchOtherSpellings(files: readonly string[], probe: Probe): void {
  for (const file of files) {
    if (basename(file) === 'mod.rs') probe.isFile(`${dirname(file)}.rs`);
    else if (file.endsWith('.rs')) watchPresence(`${file.slice(0, -'.rs'.length)}/mod.rs`, probe);
  }
}
