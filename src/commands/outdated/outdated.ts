import { relative } from 'node:path';
import { toolingOf } from '../../drivers/tooling/table.ts';
import { readJob } from '../../planner/make-plan.ts';
import { withLookedUpAdvice } from '../../script/looked-up-advice.ts';
import { CompileError, Failure, formatFailure } from '../../system/failure.ts';
import { statIfPresent } from '../../system/files.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { writeStderr } from '../../system/report.ts';
import { PRIVATE_UMASK } from '../../system/umask.ts';
import { findScripts } from '../shared/find-scripts.ts';
import { columns, counted, paint, print, printJson, say } from '../shared/output.ts';
import { processContextOf } from '../shared/process-context-of.ts';
import { editsFor, type Outdated, updateAll } from './update.ts';

/** Returns whether every repository answered and, with `update`, whether the files were written. */
export async function listOutdated(
  paths: readonly string[],
  { update, json }: { update: boolean; json: boolean },
  context: ProcessContext,
): Promise<boolean> {
  process.umask(PRIVATE_UMASK);
  const files = new Set(paths.flatMap((path) => (statIfPresent(path)?.isDirectory() ? findScripts([path]) : path)));
  const errors: string[] = [];
  const report = (error: unknown): [] => {
    if (!(error instanceof Failure || error instanceof CompileError)) throw error;
    writeStderr(error instanceof Failure ? formatFailure(error) : error.message);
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

function placeOf({ path, line }: Outdated): string {
  const near = relative('.', path);
  return `${near.startsWith('../') ? path : near}:${line}`;
}

function toRow(library: Outdated, isUpdated: boolean): string[] {
  const { name, version, compatible, newest, newestName, isNewMajor } = library;
  const last = [newestName, newest].filter(Boolean).join(' ');
  const beyond = isNewMajor ? paint('yellow', `new major version: ${last}`) : `newest: ${last}`;
  const versions = compatible ? `${version} -> ${compatible}${isUpdated ? ' (updated)' : ''}` : version;
  return [placeOf(library), name, versions, newest === compatible ? '' : beyond];
}

function toJson(library: Outdated, updated: boolean): unknown {
  const { script, path: file, line, name, version, compatible = null, newest, newestName = name, isNewMajor } = library;
  return { script: script.name, file, line, name, version, compatible, newest, newestName, isNewMajor, updated };
}

function summarise(libraries: readonly Outdated[], scripts: number, update: boolean): string[] {
  if (scripts === 0) return ['No script was found.'];
  if (libraries.length === 0) return ['No library is named with one version, so there is nothing to compare.'];
  if (!libraries.some(({ newest }) => newest))
    return [`${counted(libraries.length, 'library is', 'libraries are')} up to date.`];
  const left = libraries.flatMap((library) =>
    update && library.compatible && typeof library.place === 'string'
      ? `${placeOf(library)}: ${library.name} was not updated: ${library.place}.`
      : [],
  );
  return [...new Set(left)];
}
