import { resolve } from 'node:path';
import type { Library, Lock, LockedLibrary } from '../../../script/lock-file.ts';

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

/** The lines of one kind, whether they stand alone or in a list. */
function linesOf(verb: string, text: string): string[] {
  const directives = text
    .replace(/\/\/.*/g, '')
    .matchAll(new RegExp(`^\\s*(?:${verb})\\b\\s*(?:\\(([^)]*)\\)|(.*))`, 'gm'));
  return [...directives].flatMap(([, many, one = '']) => (many ?? one).match(/\S.*/g) ?? []);
}

function firstWordOf(line: string): string {
  return unquoted(/^("(?:\\.|[^"\\])*"|[^\s=]+)/.exec(line)?.[0] ?? '');
}

/** The folders of a go.work. */
export function usedFolders(work: string, directory: string): string[] {
  return linesOf('use', work).map((line) => resolve(directory, firstWordOf(line)));
}

/** Those that a go.mod or go.work is, requires or replaces. */
export function modulesIn(text: string): string[] {
  return linesOf('module|require|replace', text).map(firstWordOf);
}

/** Modules that are replaced by a folder, each with that folder. */
export function replacedFolders(mod: string, directory: string): (readonly [module: string, folder: string])[] {
  return linesOf('replace', mod).flatMap((line) =>
    [...localReplacements(line, directory).values()].map((folder) => [firstWordOf(line), folder] as const),
  );
}

export function moduleNameOf(mod: string): string | undefined {
  return linesOf('module', mod).map(firstWordOf)[0];
}

export function isBelow(name: string, module: string): boolean {
  return `${name}/`.startsWith(`${module}/`);
}

export function goVersionOf(mod: string): string | undefined {
  return linesOf('go', mod).map(firstWordOf)[0];
}

/** Without a `toolchain` line, which would have Go download one. */
export function withGoVersion(mod: string, version: string | undefined): string {
  const rest = mod.replace(/^\s*?(go|toolchain) .*\n?/gm, '');
  return version === undefined ? rest : `${rest}\ngo ${version}\n`;
}

/** A release candidate counts as its language version, which comes before all releases. */
export function isNewer(one: string, other: string): boolean {
  const padded = (version: string): string =>
    version.replace(/[a-z].*/, '').replace(/\d+/g, (number) => number.padStart(4, '0'));
  return padded(one) > padded(other);
}

export function requirementsIn(mod: string): Library[] {
  const lists = linesOf('require', mod).join('\n');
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
