import { dirname, join, resolve } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import type { Script } from '../../../script/read-script.ts';
import { groupOptions } from '../../../system/words.ts';
import { pathInside } from '../../tooling/project-files.ts';

/** Matches the part of an option that precedes its path. For an operand, which is only a path, the match is empty. */
const BEFORE_PATH = /^(-[ILF]|-i(nclude|system|quote|dirafter|sysroot|framework)|@|(?!-))/;
const RUN_PATH = /^(--?rpath|-R)$/;
/** How a run path names the folder of the program. */
const ORIGIN = process.platform === 'darwin' ? '@loader_path' : '$ORIGIN';

/**
 * Groups each option with its value, and makes its path relative to the project. Also returns the paths left outside.
 */
export function relocateOptions(
  words: readonly string[],
  profile: Profile,
  { script, probe }: Job,
): { options: string[][]; outside: string[] } {
  const outside: string[] = [];
  const relocate = (option: readonly string[]): string[] => {
    const before = BEFORE_PATH.exec(option[0] ?? '')?.[0];
    if (before === undefined) return [...option];
    const path = resolve(script.directory, option[1] ?? option[0]?.slice(before.length) ?? '');
    // If the header is not found from the script's folder, the compiler finds it on its own search path.
    if (before === '-include' && !probe.isFile(path)) return [...option];
    const inside = pathInside(script, path);
    if (inside === undefined) outside.push(path);
    return option.length > 1 ? [before, inside ?? path] : [before + (inside ?? path)];
  };
  const given = relocateForLinker(words, script);
  const options = groupOptions(given, (name) => profile.valueOptions.includes(name)).map(relocate);
  // A shared library that was named by its path now has a relative path, so the loader needs a run path to find it.
  for (const [word = ''] of [...options])
    if (/^[^-/].*\.(so[.\d]*|dylib)$/.test(word)) options.push([`-Wl,-rpath,${join(ORIGIN, dirname(word))}`]);
  return { options, outside };
}

/** In the linker's arguments, replaces each absolute path into the script's folder by a relative path. */
function relocateForLinker(words: readonly string[], script: Script): string[] {
  let previous = '';
  const relocatePath = (path: string, isRunPath: boolean): string => {
    const inside = path.startsWith('/') ? pathInside(script, path) : undefined;
    return inside === undefined ? path : isRunPath ? join(ORIGIN, inside) : inside;
  };
  const relocate = (word: string): string => {
    const [, option = '', value = ''] = /^(-[\w-]+=|-[LRT](?=\/))?(.*)$/s.exec(word) ?? [];
    const isRunPath = RUN_PATH.test(option.replace(/=$/, '') || previous);
    previous = word;
    return option + (isRunPath ? value.split(':') : [value]).map((path) => relocatePath(path, isRunPath)).join(':');
  };
  return words.map((word, index) => {
    if (words[index - 1] === '-Xlinker' || /^-T\//.test(word)) return relocate(word);
    return word.startsWith('-Wl,') ? `-Wl,${word.slice('-Wl,'.length).split(',').map(relocate).join()}` : word;
  });
}
