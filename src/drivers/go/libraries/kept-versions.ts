import type { Library, Lock } from '../../../script/lock-file.ts';
import { escapeRegExp } from '../../../system/name-patterns.ts';
import type { ParsedGoMod } from './module-files.ts';

/**
 * The module and the version at the end of a line of go.mod, as in `require a.org/b v1` or `replace c => a.org/b
 * latest`.
 */
const LAST_PAIR =
  /^(?!\s*(?:module|exclude|retract)\s)(?:.*?\s)??"?([^\s"]+\.[^\s"]+)"?[ \t]+([^\s/]\S*)(?=[ \t]*(?:\/\/.*)?$)/gm;
const EXACT = /^v\d+\.\d+\.\d+/;
/** The end of the version that Go makes up for a module that is only ever replaced. */
const NO_VERSION = '-00010101000000-000000000000';

/** The modules whose code was downloaded. For the other modules, go.sum has only the checksum of the go.mod. */
export function downloadedIn({ libraries }: Pick<Lock, 'libraries'>): Library[] {
  return libraries.filter(({ checksum }) => checksum);
}

/**
 * Replaces a version query, such as `latest`, `v1` or an unchanged branch, by the locked version if that still
 * satisfies the query.
 */
export function withOpenVersionsLocked(mod: string, earlier: Lock): string {
  const { root = '' } = earlier;
  return mod.replace(LAST_PAIR, (line: string, name: string, query: string) => {
    const locked = new RegExp(`(?<!\\S|^exclude )${escapeRegExp(name)} (v\\S+)(?! =>)(?!\\S)`, 'm').exec(root)?.[1];
    if (!locked || EXACT.test(query)) return line;
    const fits = wasRequested({ name, version: query }, earlier) || answers(locked, query);
    return fits ? line.slice(0, -query.length) + locked : line;
  });
}

export function wasRequested({ name, version }: Library, { requested }: Lock): boolean {
  return requested.some((line) => ` ${line}`.endsWith(` ${name} ${version}`));
}

/** Whether a version satisfies a query such as `latest`, `v1.2` or `<v2`. Comparing a pre-release is left to Go. */
function answers(version: string, query: string): boolean {
  const [, sign, orEqual, bound] = /^([<>])(=?)(v[\d.]+)$/.exec(query) ?? [];
  if (!bound) return /^(latest|upgrade|patch)$/.test(query) || version.startsWith(`${query}.`);
  const order = version.replace(/\+.*/, '').localeCompare(bound, 'en', { numeric: true });
  return !version.includes('-') && (order === 0 ? orEqual === '=' : order < 0 === (sign === '<'));
}

/**
 * The locked modules whose entries in the script's go.mod block are unchanged or absent. A module with an unchanged
 * `require` keeps its locked version too, because a required version is only a minimum.
 */
export function versionsToKeep(earlier: Lock, locked: ParsedGoMod, own: ParsedGoMod, ownText: string): Library[] {
  // A go.mod for an older Go does not list all modules. Its go.sum has the highest version last.
  const real = locked.required.filter(({ version }) => !version.endsWith(NO_VERSION));
  const versions = new Map([...downloadedIn(earlier), ...real].map(({ name, version }) => [name, version]));
  const replacements: readonly string[] = earlier.root?.match(/(?<==> )\S+/g) ?? [];
  const queried = [...ownText.matchAll(LAST_PAIR)].flatMap(([, name, version = '']) =>
    EXACT.test(version) ? [] : name,
  );
  const wasLocal = (name: string): boolean => locked.replacedByFolder.some(([module]) => module === name);
  const isOpen = (name: string): boolean =>
    !own.required.some((module) => module.name === name && !wasRequested(module, earlier)) &&
    !queried.includes(name) &&
    !wasLocal(name) &&
    (!replacements.includes(name) || locked.required.some((module) => module.name === name));
  return [...versions].flatMap(([name, version]) => (isOpen(name) ? { name, version } : []));
}
