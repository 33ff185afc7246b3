import { resolve } from 'node:path';
import type { Library, Lock, LockedLibrary } from '../../script/lock-file.ts';

export interface ModuleFiles {
  readonly mod: string;
  readonly sum: string;
}

const LOCAL_REPLACEMENT = /(=>\s*)("(?:\\.|[^"\\])*"|\S+)(?=\s*(?:\/\/.*)?$)/gm;
const unquoted = (word: string): string => (word.startsWith('"') ? JSON.parse(word) : word);

/** The folders that `replace` lines name, by how they are written. */
export function localReplacements(mod: string, directory: string): Map<string, string> {
  const written = [...mod.matchAll(LOCAL_REPLACEMENT)].map(([, , word = '']) => word);
  return new Map(
    written.filter((word) => /^"?[./]/.test(word)).map((word) => [word, resolve(directory, unquoted(word))]),
  );
}

/** For a go.mod in another folder than the script's. */
export function withAbsoluteReplacements(mod: string, folders: ReadonlyMap<string, string>): string {
  return mod.replace(LOCAL_REPLACEMENT, (whole, arrow: string, word: string) =>
    folders.has(word) ? arrow + JSON.stringify(folders.get(word)) : whole,
  );
}

export function withReplacementsAsWritten(mod: string, folders: ReadonlyMap<string, string>): string {
  return mod.replace(LOCAL_REPLACEMENT, (whole, arrow: string, word: string) => {
    const [written] = [...folders].find(([, folder]) => folder === unquoted(word)) ?? [];
    return written === undefined ? whole : arrow + written;
  });
}

export function requirementsIn(mod: string): Library[] {
  const lists = [...mod.matchAll(/^\s*require\s*(?:\(([^)]*)\)|(.*))/gm)]
    .map(([, many, one]) => many ?? one)
    .join('\n');
  return [...lists.matchAll(/^\s*"?([^\s"/][^\s"]*)"?\s+(v\S+)/gm)].map(([, name = '', version = '']) => ({
    name,
    version,
  }));
}

export function toLockContent({ mod, sum }: ModuleFiles): Pick<Lock, 'root' | 'libraries'> {
  const libraries = new Map<string, LockedLibrary>();
  for (const [, name = '', version = '', isOfMod, checksum] of sum.matchAll(/^(\S+) ([^\s/]+)(\/go\.mod)? (\S+)$/gm)) {
    const key = `${name} ${version}`;
    libraries.set(key, { name, version, ...libraries.get(key), [isOfMod ? 'go-mod-checksum' : 'checksum']: checksum });
  }
  return { root: mod.replaceAll('\t', '  '), libraries: [...libraries.values()] };
}

export function fromLock({ root = '', libraries }: Lock): ModuleFiles {
  const lines = libraries.flatMap(({ name, version, checksum, 'go-mod-checksum': ofMod }) => [
    checksum ? `${name} ${version} ${checksum}\n` : '',
    ofMod ? `${name} ${version}/go.mod ${ofMod}\n` : '',
  ]);
  return { mod: root, sum: lines.join('') };
}
