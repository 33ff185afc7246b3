import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import { placesAbove } from '../../../prepare/inputs/declared.ts';
import { attempt } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { isBelow, type ModuleReader, type ParsedGoMod } from './module-files.ts';

/** The go.work that Go would obey in a folder. */
export function findWorkspace(directory: string, chosen: string | undefined, probe: Probe): string | undefined {
  if (chosen && chosen !== 'auto') return chosen === 'off' ? undefined : chosen;
  return findAbove('go.work', directory, probe);
}

export function findAbove(name: string, directory: string, probe: Probe): string | undefined {
  return placesAbove(directory, [name]).find((file) => probe.isFile(file));
}

/**
 * Whether a workspace has, requires or replaces the module of one of these packages. A GOWORK path that Go would refuse
 * counts as true, so that Go reports the mistake.
 */
export async function providesAny(
  work: string,
  packages: readonly string[],
  read: ModuleReader,
  probe: Probe,
): Promise<boolean> {
  if (!isAbsolute(work) || !probe.isFile(work)) return true;
  const files = [...(await readWithUsed([work], read, probe)).values()];
  return files.flatMap(({ modules }) => modules).some((module) => packages.some((name) => isBelow(name, module)));
}

/** Guards the files that choose the modules of a build, in the workspace or the module around a folder. */
export async function watchModules(directory: string, read: ModuleReader, context: BuildContext): Promise<void> {
  const { inputs, startedAt } = context;
  const work = findWorkspace(directory, inputs.variable('GOWORK'), inputs);
  const mod = findAbove('go.mod', directory, inputs);
  for (const [file, { replacedByFolder }] of await readWithUsed([work ?? [], mod ?? []].flat(), read, inputs)) {
    const sum = file.endsWith('.mod') ? file.replace(/mod$/, 'sum') : `${file}.sum`;
    const replaced = replacedByFolder.map(([, folder]) => resolve(dirname(file), folder, 'go.mod'));
    for (const other of [file, sum, join(dirname(file), 'vendor/modules.txt'), ...replaced])
      inputs.watch(other, startedAt);
  }
}

/**
 * Parses these go.work and go.mod files, and the go.mod of each folder that a go.work uses. The result is keyed by
 * path.
 */
async function readWithUsed(paths: string[], read: ModuleReader, probe: Probe): Promise<Map<string, ParsedGoMod>> {
  const files = new Map<string, ParsedGoMod>();
  for (const path of paths) {
    const text = (probe.watch(path) && attempt(() => readFileSync(path, 'utf8'))) || '';
    const file = await read(text, path.endsWith('/go.mod') ? 'mod' : 'work');
    files.set(path, file);
    paths.push(...file.usedFolders.map((folder) => resolve(dirname(path), folder, 'go.mod')));
  }
  return files;
}
