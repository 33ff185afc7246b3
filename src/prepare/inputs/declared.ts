import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fill } from '../../profile/placeholders.ts';
import type { Build } from '../../profile/profile.ts';
import { ancestorsOf, attempt } from '../../system/files.ts';
import { homeOf } from '../../system/home.ts';
import { matcherOf } from '../../system/name-patterns.ts';
import { Probe } from '../../system/probe.ts';
import { watchGlob } from '../../system/watch-many.ts';

/** The inputs of a build that are known before it runs. */
export interface DeclaredInputs {
  /** Goes into the build's cache key, so that each combination of settings gets a separate build. */
  readonly key: string;
  /** The values of the watched variables. A value may hold options that name files, as CFLAGS does. */
  readonly values: readonly string[];
  /** The reasons why the key does not cover every input. Empty if there are none. */
  readonly uncacheableReasons: readonly string[];
}

export interface Folders {
  readonly script: string;
  /** Where the compiler runs. */
  readonly working: string;
}

/** A missing file's path is left out of the key, so that users with different homes can share a build. */
export function describeDeclaredInputs(build: Build, folders: Folders, outer: Probe): DeclaredInputs {
  const probe = new Probe(outer.context);
  const files = [
    ...build.watchFiles.flatMap((pattern) => watchPattern(pattern, folders, probe)),
    ...[folders.script, folders.working].flatMap((folder) => placesAbove(folder, build.watchAbove)),
  ];
  const identities = [...new Set(files)].map((path) => [path, probe.identity(path)]).filter(([, identity]) => identity);
  const isWatched = matcherOf(build.watchVariables);
  const values = Object.entries(probe.context.variables).flatMap(([name, value]) => (isWatched(name) && value) || []);
  const uncacheableReasons = [...probe.uncacheableReasons];
  const key = JSON.stringify([identities, probe.variables(build.watchVariables), uncacheableReasons]);
  outer.merge(probe);
  return { key, values, uncacheableReasons };
}

/** The path of each name in `folder` and in every folder above it, nearest first. */
export function placesAbove(folder: string, names: readonly string[]): string[] {
  return [folder, ...ancestorsOf(folder)].flatMap((place) => names.map((name) => join(place, name)));
}

/** The value of a variable or of `{directory}` is taken literally, even if it contains a wildcard. */
function watchPattern(pattern: string, folders: Folders, probe: Probe): string[] {
  const [, variable, rest = ''] = /^(?:\$\{(\w+)\})?(.*)$/s.exec(pattern) ?? [];
  const value = variable === undefined ? '' : probe.variable(variable);
  const start = variable === 'HOME' ? homeOf({ HOME: value }) : value;
  if (start === undefined || start + rest === '') return [];
  const parts = rest.split('/');
  const firstWild = parts.findIndex((part) => /[*?[{]/.test(fill(part, { directory: '' })));
  const glob = firstWild < 0 ? [] : parts.splice(firstWild);
  const base = start + fill([...parts, ...(glob.length > 0 ? [''] : [])].join('/'), { directory: folders.script });
  return watchGlob(resolve(folders.working, base), glob.join('/'), { probe });
}

/** For use in a cache key, so that a copied cache does not run a build for `-march=native` on another processor. */
export function describeProcessor(words: readonly string[]): string | undefined {
  if (!words.some((word) => /=native\b/.test(word))) return undefined;
  const features = /^(?:flags|Features)\s*:.*/m.exec(attempt(() => readFileSync('/proc/cpuinfo', 'utf8')) ?? '');
  return features?.[0] ?? process.getBuiltinModule('node:os').cpus()[0]?.model;
}
