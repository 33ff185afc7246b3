import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { placesAbove } from '../../../prepare/inputs/declared.ts';
import { ancestorsOf, attempt, statIfPresent } from '../../../system/files.ts';
import { findProgram } from '../../../system/find-program.ts';
import { Probe } from '../../../system/probe.ts';

/** Macros such as sqlx's read this file without being told to. */
const READ_UNASKED = ['.env'];

/**
 * The names that git ignores in each folder of a crate, and that cargo therefore leaves out of the package. A name that
 * occurs in a string literal in `sources` does not count as ignored, because a macro may be given a folder that another
 * tool builds, such as `dist`.
 */
export function findIgnored(folder: string, sources: readonly string[], probe: Probe): Map<string, string[]> {
  const root = [folder, ...ancestorsOf(folder)].find((place) => statIfPresent(join(place, '.git')));
  const git = root && findProgram(['git'], new Probe(probe.context));
  if (!git) return new Map();
  for (const file of placesAbove(folder, ['.gitignore'])) if (file.startsWith(root)) probe.watch(file);
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const words = [
    '-c',
    'core.fsmonitor=',
    'ls-files',
    '-z',
    '--others',
    '--ignored',
    '--exclude-standard',
    '--directory',
  ];
  // In a git hook, variables such as GIT_DIR would point git at another repository.
  const env = Object.fromEntries(Object.entries(probe.context.variables).filter(([name]) => !name.startsWith('GIT_')));
  const { status, stdout } = spawnSync(git, words, { cwd: folder, env, encoding: 'utf8', maxBuffer: 1 << 26 });
  if (status !== 0) return new Map();
  const paths = stdout.split('\0').flatMap((name) => (name ? resolve(folder, name) : []));
  return groupUnnamed(paths, sources.map((file) => attempt(() => readFileSync(file, 'utf8')) ?? '').join('\n'));
}

/** Groups the paths' base names by folder, leaving out any name that occurs in a string literal in `code`. */
export function groupUnnamed(paths: readonly string[], code: string): Map<string, string[]> {
  const ignored = new Map<string, string[]>();
  const named = new Set([...READ_UNASKED, ...(code.match(/(?<=["/])[^"/\n]+(?=["/])/g) ?? [])]);
  for (const path of paths) {
    // A name with a star would be read as a pattern, and hide other names too.
    const isKept = named.has(basename(path)) || path.includes('*');
    if (!isKept) ignored.set(dirname(path), [...(ignored.get(dirname(path)) ?? []), basename(path)]);
  }
  return ignored;
}
