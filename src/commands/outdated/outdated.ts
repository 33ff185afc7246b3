import { toolingOf } from '../../drivers/tooling/table.ts';
import { readJob } from '../../planner/make-plan.ts';
import { withLookedUpAdvice } from '../../script/looked-up-advice.ts';
import { Failure } from '../../system/failure.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { PRIVATE_UMASK } from '../../system/umask.ts';
import { expandFolders } from '../shared/find-scripts.ts';
import { columns, print, printJson, say, sayFailure } from '../shared/output.ts';
import { processContextOf } from '../shared/process-context-of.ts';
import { summarise, toJson, toRow } from './report.ts';
import { editsFor, type Outdated, updateAll } from './update.ts';

/** Returns whether every repository answered and, with `update`, whether the files were written. */
export async function listOutdated(
  paths: readonly string[],
  { update, json }: { update: boolean; json: boolean },
  context: ProcessContext,
): Promise<boolean> {
  process.umask(PRIVATE_UMASK);
  const files = expandFolders(paths);
  const errors: string[] = [];
  const report = (error: unknown): [] => {
    sayFailure(error);
    errors.push(error.message);
    return [];
  };
  const libraries: Outdated[] = [];
  for (const file of files) libraries.push(...(await lookUp(file, context).catch(withLookedUpAdvice).catch(report)));
  const outdated = libraries.filter(({ newest }) => newest);
  if (update && errors.length === 0) await updateAll(outdated, context).catch(report);
  const isWell = errors.length === 0;
  const isUpdated = (library: Outdated): boolean => update && isWell && editsFor(library).length > 0;
  if (json) printJson({ libraries: outdated.map((library) => toJson(library, isUpdated(library))), errors });
  else print(...new Set(columns(outdated.map((library) => toRow(library, isUpdated(library))))));
  if (isWell) say(...summarise(libraries, files.size, update));
  else if (update) say('Nothing was updated.');
  return isWell;
}

async function lookUp(file: string, context: ProcessContext): Promise<Outdated[]> {
  const { choice, job } = readJob(new Probe(processContextOf(file, context)));
  const { script } = job;
  if (script.isStream) throw new Failure(`${file} is no file`, 'Save the script to a file first.');
  const named = choice.profile && (await toolingOf(choice.profile).versions?.(choice.profile, job));
  if (!named?.libraries.length) return [];
  const newer = await named.findNewer();
  return named.libraries.flatMap((library, index) => (newer[index] ? { ...library, ...newer[index], script } : []));
}
