import { basename, dirname, isAbsolute } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import { statIfPresent } from '../../../system/files.ts';
import type { NamePatterns } from '../../../system/name-patterns.ts';
import { SUFFIXES } from '../script/options.ts';

/** The source of a module that is a folder. */
const BIND_FILE = 'ml_bind';

/** Guards what inputs.sml reports, and the files that the `--use` options among poly's words name. */
export function guardInputs(report: string, words: readonly string[], directory: string, context: BuildContext): void {
  const records = [...report.matchAll(/([^\0]*)\0([^\0]*)\0/g)];
  const textsOf = (wanted: string): string[] => [
    ...new Set(records.flatMap(([, kind, text = '']) => (kind === wanted ? text : []))),
  ];
  const preloaded = words
    .filter((_, index) => words[index - 1] === '--use')
    .flatMap((name) => SUFFIXES.map((suffix) => (isAbsolute(name) ? name : `${directory}/${name}`) + suffix));
  for (const path of [...preloaded, ...textsOf('file')]) watchFile(path, context);
  for (const path of textsOf('place')) context.inputs.realPath(path);
  // The build gets its own values for these three variables, so the values of a calling script do not matter.
  const isOurs = (name: string): boolean => /^SHEBANG_RUN_(NAME|SCRIPT|DIRECTORY)$/.test(name);
  for (const name of textsOf('variable')) if (!isOurs(name)) context.inputs.variable(name);
  for (const target of textsOf('made')) {
    const names = [basename(target), BIND_FILE, ...textsOf('module')];
    const patterns = names.flatMap((name) => [name, `${name}.*`]);
    watchModules(dirname(target), patterns, context, new Set());
  }
}

/** For a folder, a device or a missing file, the only guard is that the path is not a file. */
function watchFile(path: string, { inputs, startedAt }: BuildContext): void {
  if (!inputs.isFile(path)) return;
  // The real path is guarded, because the files that this file uses are looked for beside it.
  inputs.realPath(path);
  inputs.watch(path, startedAt);
}

/** `PolyML.make` looks for each module by its name: as a file with a suffix, or as a folder of more modules. */
function watchModules(folder: string, patterns: NamePatterns, context: BuildContext, seen: Set<string>): void {
  const real = context.inputs.realPath(folder);
  if (real === undefined || seen.has(real)) return;
  seen.add(real);
  for (const path of context.inputs.listMatching(real, patterns)) {
    watchFile(path, context);
    if (statIfPresent(path)?.isDirectory()) watchModules(path, patterns, context, seen);
  }
}
