import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { useToolsEntry } from '../../../cache/entries.ts';
import { canWriteIn } from '../../../system/home.ts';
import type { Probe } from '../../../system/probe.ts';
import type { MavenSettings } from './settings.ts';

/**
 * Where Maven is to keep its downloads, in the order to try; undefined leaves the choice to Maven. A user who cannot
 * write to ~/.m2 gets a repository in our cache. If ~/.m2/repository exists it is still tried first, since it may have
 * all that is needed.
 */
export function localRepositories(
  { home, localRepository: named }: MavenSettings,
  probe: Probe,
): (string | undefined)[] {
  // Maven would look for a relative path in the scratch folder where it runs, and that folder is removed afterwards.
  if (named && !isAbsolute(named) && !/^[$~]/.test(named)) return [probe.absolute(named)];
  const usual = home && join(home, '.m2/repository');
  if (named || (usual && canWriteIn(usual))) return [undefined];
  const fallback = useToolsEntry(probe.context.variables, 'maven');
  return usual && existsSync(usual) ? [undefined, fallback] : [fallback];
}

/**
 * Where Maven keeps its downloads when the choice is left to it. Of the properties that the settings may use, only
 * `user.home` is filled in.
 */
export function usualRepository({ home = '', localRepository: named }: MavenSettings): string {
  return named?.replace('${user.home}', home) ?? join(home, '.m2/repository');
}
