import { driverOf } from '../drivers/table.ts';
import { findInterpreter, prepareForInterpreter } from '../prepare/any-interpreter.ts';
import type { Job, PreparedCommand } from '../prepare/job.ts';
import type { Catalog } from '../profile/catalog.ts';
import { ignoredOnFirstLine } from '../script/first-line.ts';
import { withLookedUpAdvice } from '../script/looked-up-advice.ts';
import { formatWarnings, type Warning } from '../script/warning.ts';
import type { Probe } from '../system/probe.ts';
import { writeStderr } from '../system/report.ts';
import type { LanguageChoice } from './choose.ts';
import { findDroppedOptions } from './dropped-options.ts';

export async function prepare(
  choice: LanguageChoice,
  launcherOptions: readonly string[],
  catalog: Catalog,
  job: Job,
): Promise<PreparedCommand> {
  const { name, profile } = choice;
  writeStderr(formatWarnings([...ignoredOnFirstLine(job.script), ...findDroppedOptions(choice, launcherOptions, job)]));
  if (!profile) return prepareForInterpreter(findInterpreter(name, catalog, job.probe), launcherOptions, job);
  try {
    return await driverOf(profile).prepare(profile, job);
  } catch (error) {
    return withLookedUpAdvice(error);
  }
}

/** Returns the path of the program that a language needs, without preparing anything. Fails as a run would. */
export function locateProgram(
  { name, profile }: Pick<LanguageChoice, 'name' | 'profile'>,
  catalog: Catalog,
  probe: Probe,
): string {
  return profile ? driverOf(profile).locate(profile, probe) : findInterpreter(name, catalog, probe);
}

/** Makes the checks that a run makes before it builds anything, and returns the warnings that the run would print. */
export function checkJob({ name, profile }: LanguageChoice, catalog: Catalog, job: Job): readonly Warning[] {
  if (profile) return [...ignoredOnFirstLine(job.script), ...driverOf(profile).check(profile, job)];
  findInterpreter(name, catalog, job.probe);
  return [];
}
