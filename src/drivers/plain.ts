import { readFileSync } from 'node:fs';
import { prepareByProfile } from '../prepare/by-profile.ts';
import { findTool } from '../prepare/find-tool.ts';
import type { Job } from '../prepare/job.ts';
import type { Profile } from '../profile/profile.ts';
import { hasCode } from '../script/header.ts';
import { Failure } from '../system/failure.ts';
import { type Driver, type Exported, needsInterpreter } from './driver.ts';

/** The driver of a language that needs nothing beyond its profile. */
export const plain: Driver = {
  locate: (profile, probe) => findTool(profile, probe).program,
  check(profile, { probe }) {
    findTool(profile, probe);
    return [];
  },
  prepare: prepareByProfile,
  export: (profile, job) => exportProgram(plain, profile, job),
};

/** Exports the output of the build, for a language whose command is only that output. */
export async function exportProgram(driver: Driver, profile: Profile, job: Job): Promise<Exported> {
  const { name } = job.script;
  if (profile.command.join(' ') !== '{output}' || profile.arguments.as !== 'argv')
    throw needsInterpreter(name, profile.name);
  if (!hasCode(job.script)) throw new Failure(`cannot export ${name}: it is empty`, 'Write its main function first.');
  const { command, sharedLibraries = [] } = await driver.prepare(profile, job);
  if (sharedLibraries.length > 0) {
    const problem = `cannot export ${name}: it needs shared libraries that were built for it, or come with its compiler`;
    throw new Failure(problem, 'Link its libraries statically.');
  }
  return { kind: 'program', content: readFileSync(command.program), notes: [] };
}
