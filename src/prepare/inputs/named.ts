import { readFileSync } from 'node:fs';
import type { BuildContext } from '../../cache/entries.ts';
import { attempt, statIfPresent } from '../../system/files.ts';
import type { Probe } from '../../system/probe.ts';
import { splitQuoted } from '../../system/words.ts';
import { joinUnresolved } from './listed.ts';

/** Options that define a value for the program, such as `-DLOG=out.txt`. A file with that name is not an input. */
const DEFINES = /^-D|(^|[\s=])-X\b|^--cfg/;

/** Adds, after each `@FILE`, the words in that file. A word that is itself a list of options is expanded likewise. */
export function expandOptions(options: readonly string[], directory: string, depth = 0): string[] {
  return options.flatMap((word) => {
    const file =
      word.startsWith('@') &&
      depth < 8 &&
      attempt(() => readFileSync(joinUnresolved(directory, word.slice(1)), 'utf8'));
    const inside = splitQuoted((file || word).replace(/\p{Cc}/gu, ' '));
    const lines = file ? file.split(/\r?\n/).filter((line) => line.includes(' ')) : [];
    if (!file && inside.length < 2) return word;
    return [word, ...lines, ...expandOptions(inside, directory, depth + 1)];
  });
}

/**
 * Guards each file that an option or a setting names, as a whole word or inside a word such as `--extern name=FILE` or
 * `-Wl,-T,FILE`. Also guards the archives in each `-L` folder, because not every compiler reports which it linked.
 */
export function watchNamed(
  options: readonly string[],
  directory: string,
  { inputs, startedAt }: Pick<BuildContext, 'inputs' | 'startedAt'>,
): string[] {
  const words = expandOptions(options, directory);
  const parts = words.flatMap((word, index) =>
    DEFINES.test(word) || /^-(D|X|-cfg)$/.test(words[index - 1] ?? '')
      ? []
      : word.split(/[=,]/).flatMap((part) => [part, part.replace(/^(@|-T)/, '')]),
  );
  // A file that is named inside a word, as in `-Wl,-Map,FILE`, counts as an output if it changed during the build.
  const isInput = (path: string, isWord: boolean): boolean => {
    const stats = statIfPresent(path);
    return stats?.isFile() === true && (isWord || stats.ctimeMs < startedAt);
  };
  const files = [
    ...[...new Set([...words, ...parts])].flatMap((text) =>
      isInput(joinUnresolved(directory, text), words.includes(text)) ? joinUnresolved(directory, text) : [],
    ),
    ...libraryFolders(words).flatMap((folder) =>
      inputs
        .listMatching(joinUnresolved(directory, folder), ['*.a', '*.rlib', '*.so', '*.dylib'])
        .filter((file) => /\.(a|rlib)$/.test(file)),
    ),
  ];
  for (const file of files) inputs.watch(file, startedAt);
  return files;
}

/** The folders of the `-L` options, including those passed to the linker by `-Wl,`, `-Xlinker` or `link-arg=`. */
export function libraryFolders(options: readonly string[]): string[] {
  const words = options.flatMap((word) => {
    const inner = word.replace(/^(-C)?link-args?=/, '');
    return inner.startsWith('-Wl,') ? inner.split(',') : inner === '-Xlinker' ? [] : inner;
  });
  return words.flatMap((word, index) =>
    word.startsWith('-L') ? (word.slice(2) || (words[index + 1] ?? '')).replace(/^\w+=/, '') : [],
  );
}

/** The linker's folders in LIBRARY_PATH, as options, for a compiler that does not say what it linked. */
export function libraryPathOptions({ context }: Probe): string[] {
  return (context.variables.LIBRARY_PATH ?? '').split(':').flatMap((folder) => (folder ? `-L${folder}` : []));
}
