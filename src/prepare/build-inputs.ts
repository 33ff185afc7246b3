import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Workshop } from '../cache/entries.ts';
import { fill, type Values } from '../profile/placeholders.ts';
import type { Build } from '../profile/profile.ts';
import { attempt, listFilesBelow, statIfPresent } from '../system/files.ts';
import type { Probe } from '../system/probe.ts';

/**
 * For a key: what the profile says that every build depends on. A file may be named through `${VARIABLE}`. Where it
 * is missing, its path does not count, so that users with different homes can share a build.
 */
export function describeDeclaredInputs({ watchFiles, watchVariables }: Build, values: Values, probe: Probe): unknown[] {
  const files = watchFiles.map((pattern) => {
    const [, variable, rest = ''] = /^(?:\$\{(\w+)\})?(.*)$/s.exec(pattern) ?? [];
    const base = variable === undefined ? '' : probe.variable(variable);
    const path = base === undefined ? undefined : base + fill(rest, values);
    const identity = path && probe.identity(path);
    return identity ? [path, identity] : null;
  });
  return [...files, ...watchVariables.map((name) => probe.variable(name))];
}

/** For a key: a build for `-march=native` or the like must not follow a copied cache to another processor. */
export function describeProcessor(words: readonly string[]): string | undefined {
  if (!words.some((word) => word.endsWith('=native'))) return undefined;
  const features = /^(?:flags|Features)\s*:.*/m.exec(attempt(() => readFileSync('/proc/cpuinfo', 'utf8')) ?? '');
  return features?.[0] ?? process.getBuiltinModule('node:os').cpus()[0]?.model;
}

/**
 * Guards the files that a compiler says it read, in `listings` or in `.d` files that it left, and those
 * that `options` name. A line is a path,
 * `FOLDER/*SUFFIX`, a make rule, or rustc's note of a variable; whatever names no file is noise.
 */
export function watchListedInputs(
  listings: readonly string[],
  options: readonly string[],
  buildDirectory: string,
  workingDirectory: string,
  { inputs, startedAt, directory }: Workshop,
  realPathOf = (path: string): string => path,
): void {
  const ruleFiles = listFilesBelow(buildDirectory).filter((file) => file.endsWith('.d'));
  // As in rustc's `--extern name=FILE`.
  const assigned = options.flatMap((word) => /=([^=]+\.(?:a|rlib|so))$/.exec(word)?.[1] ?? []);
  const lines = [...listings, ...options, ...assigned, ...ruleFiles.map((file) => readFileSync(file, 'utf8'))]
    .join('\n')
    .split('\n');
  const words = new Set<string>();
  for (const line of new Set(lines.filter(Boolean))) {
    const variable = /^# env-dep:([^=]+)/.exec(line)?.[1];
    if (variable) inputs.variable(variable);
    else if (basename(line).startsWith('*.')) inputs.list(dirname(line), basename(line).slice(1));
    else if (basename(line) === '*') inputs.watch(dirname(line), startedAt);
    else for (const word of [line, ...splitMakeWords(line), withoutLinkerNotes(line)]) words.add(word);
  }
  for (const folder of libraryFolders(options)) {
    for (const suffix of ['.a', '.rlib'])
      for (const file of inputs.list(resolve(workingDirectory, folder), suffix)) words.add(file);
  }
  for (const word of words) {
    const path = realPathOf(word.startsWith('/') ? word : `${workingDirectory}/${word}`);
    const stats = path.startsWith(`${dirname(directory)}/`) ? undefined : statIfPresent(path);
    // A folder among the options, as after -I, is only searched; one that a compiler lists is an input.
    if (stats?.isFile() || (stats && !options.includes(word) && lines.includes(word))) inputs.watch(path, startedAt);
  }
}

/** mold writes `trace: FILE`, and an archive's member is `FILE(MEMBER)` or, for older GNU linkers, `(FILE)MEMBER`. */
function withoutLinkerNotes(line: string): string {
  return line.replace(/^trace: /, '').replace(/^\((.+)\)[^/]+$|(?<=.)\([^()]+\)$/, '$1');
}

/** rustc does not say which libraries it links, and any linker would take one that is new in such a folder. */
function libraryFolders(options: readonly string[]): string[] {
  return options.flatMap((word, index) =>
    word.startsWith('-L') ? (word.slice(2) || (options[index + 1] ?? '')).replace(/^\w+=/, '') : [],
  );
}

export function splitMakeWords(line: string): string[] {
  const words = line.match(/(?:\\.|[^\s\\])+/g) ?? [];
  return words.map((word) => word.replace(/\\([ \t#:])/g, '$1').replaceAll('$$', '$'));
}
