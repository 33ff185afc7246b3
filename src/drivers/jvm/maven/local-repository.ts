import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { useToolsEntry } from '../../../cache/entries.ts';
import { canWriteIn } from '../../../system/home.ts';
import type { Probe } from '../../../system/probe.ts';
import type { MavenSettings } from './settings.ts';

/**
 * Where Maven is to keep its downloads, in the order to try; undefined leaves that to Maven. A user who cannot write
 * the usual place gets one in the cache, though one that is filled already may do.
 */
export function localRepositories(
  { home, localRepository: named }: MavenSettings,
  probe: Probe,
): (string | undefined)[] {
  // Maven would take it to be in the folder where it runs, which is removed.
  if (named && !isAbsolute(named) && !/^[$~]/.test(named)) return [probe.absolute(named)];
  const usual = home && join(home, '.m2/repository');
  if (named || (usual && canWriteIn(usual))) return [undefined];
  const fallback = useToolsEntry(probe.context.variables, 'maven');
  return usual && existsSync(usual) ? [undefined, fallback] : [fallback];
}

/** Where Maven keeps its downloads when that is left to it, unless the settings use a property that is not filled in. */
export function usualRepository({ home = '', localRepository: named }: MavenSettings): string {
  return named?.replace('${user.home}', home) ?? join(home, '.m2/repository');
}
