import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import { placesAbove } from '../../../prepare/inputs/declared.ts';
import { attempt } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { isBelow, localReplacements, modulesIn, usedFolders } from './module-files.ts';

/** The go.work that Go would obey in a folder. */
export function findWorkspace(directory: string, chosen: string | undefined, probe: Probe): string | undefined {
  if (chosen && chosen !== 'auto') return chosen === 'off' ? undefined : chosen;
  return findAbove('go.work', directory, probe);
}

export function findAbove(name: string, directory: string, probe: Probe): string | undefined {
  return placesAbove(directory, [name]).find((file) => probe.isFile(file));
}

/** Whether a workspace has, requires or replaces the module of one of these packages. One that Go would refuse counts, so that Go says why. */
export function providesAny(work: string, packages: readonly string[], probe: Probe): boolean {
  if (!isAbsolute(work) || !probe.isFile(work)) return true;
  const text = read(work, probe);
  const texts = [text, ...usedFolders(text, dirname(work)).map((folder) => read(join(folder, 'go.mod'), probe))];
  return texts.flatMap(modulesIn).some((module) => packages.some((name) => isBelow(name, module)));
}

/** Guards the files that choose the modules of a build, in the workspace or the module around a folder. */
export function watchModules(directory: string, { inputs, startedAt }: BuildContext): void {
  const work = findWorkspace(directory, inputs.variable('GOWORK'), inputs);
  const mod = findAbove('go.mod', directory, inputs);
  const used = work ? usedFolders(read(work, inputs), dirname(work)).map((folder) => join(folder, 'go.mod')) : [];
  for (const file of new Set([work ?? [], mod ?? [], used].flat())) {
    const replaced = [...localReplacements(read(file, inputs), dirname(file)).values()];
    const sum = file.endsWith('.mod') ? file.replace(/mod$/, 'sum') : `${file}.sum`;
    const others = [
      file,
      sum,
      join(dirname(file), 'vendor/modules.txt'),
      ...replaced.map((folder) => join(folder, 'go.mod')),
    ];
    for (const other of others) inputs.watch(other, startedAt);
  }
}

function read(file: string, probe: Probe): string {
  probe.watch(file);
  return attempt(() => readFileSync(file, 'utf8')) ?? '';
}
