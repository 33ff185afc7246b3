import type { Probe } from '../system/probe.ts';
import { findInterpreter, prepareForInterpreter } from './any-interpreter.ts';
import { prepareByProfile } from './by-profile.ts';
import type { Choice } from './choose.ts';
import { findTool } from './find-tool.ts';
import { prepareJava } from './java/prepare-java.ts';
import type { Job, Prepared } from './job.ts';
import { prepareJshell, readJshellOptions } from './jshell/prepare-jshell.ts';
import { readDependencies } from './jvm/dependencies.ts';
import { findJdk } from './jvm/jdk.ts';
import type { Catalog } from './profile/catalog.ts';

export function prepare(
  choice: Choice,
  launcherOptions: readonly string[],
  catalog: Catalog,
  job: Job,
): Promise<Prepared> {
  const { name, profile } = choice;
  if (!profile) return prepareForInterpreter(findInterpreter(name, catalog, job.probe), launcherOptions, job);
  if (profile.driver === 'jshell') return prepareJshell(profile, job);
  if (profile.driver === 'java') return prepareJava(profile, job);
  return prepareByProfile(profile, job);
}

/** Where the program that a language needs is, without preparing anything. Fails as a run would. */
export function locateProgram(
  { name, profile }: Pick<Choice, 'name' | 'profile'>,
  catalog: Catalog,
  probe: Probe,
): string {
  if (!profile) return findInterpreter(name, catalog, probe);
  return profile.driver ? findJdk(profile, probe).java : findTool(profile, probe).program;
}

/** Fails where a run would before it builds anything. */
export function checkJob(choice: Choice, catalog: Catalog, job: Job): void {
  const { profile } = choice;
  locateProgram(choice, catalog, job.probe);
  if (profile?.driver) readDependencies(job.script);
  if (profile?.driver === 'jshell') readJshellOptions(profile, findJdk(profile, job.probe), job);
}
