import { ensureBuild } from '../../prepare/build.ts';
import { prepareByProfile } from '../../prepare/by-profile.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Driver } from '../driver.ts';
import { exportProgram, plain } from '../plain.ts';
import { compileAndWatch, moduleOptions } from './build/compile.ts';
import { cCompilerIdentity } from './inputs/cgo.ts';
import { requirementsIn } from './libraries/module-files.ts';
import { GoModules } from './libraries/modules.ts';
import { readNeeds, sortOptions } from './script/requirements.ts';

/** Gives a script that stands in no module one of its own. */
export const go: Driver = {
  locate: plain.locate,
  check(profile, job) {
    readNeeds(job);
    return plain.check(profile, job);
  },
  async prepare(profile, job) {
    const needs = readNeeds(job);
    const { variables, isPlain } = needs;
    const entry = await new GoModules(needs, profile, job).find();
    const module = entry?.directory;
    // Go takes sources only after its options, and only if they spell their folder as the script's copy does.
    const { flags, sources } = sortOptions(job);
    const options = [...flags, ...sources.map((text) => ({ text }))];
    const prepared = await prepareByProfile(inModule(profile, module), { ...job, options }, (order) =>
      ensureBuild(order, job, {
        key: [module ?? '', needs.callsC ? cCompilerIdentity(job.probe) : ''],
        variables,
        // Go looks for the module from where it runs.
        directory: module && job.script.directory,
        oversee: (site) => compileAndWatch(site, { job, module, variables, isPlain }),
      }),
    );
    return { ...prepared, libraries: requirementsIn(entry?.result.mod ?? '') };
  },
  export: (profile, job) => exportProgram(go, profile, job),
  libraries: (profile, job) => new GoModules(readNeeds(job), profile, job),
};

function inModule(profile: Profile, module: string | undefined): Profile {
  const { build } = profile;
  return { ...profile, build: build && { ...build, command: build.command.toSpliced(2, 0, ...moduleOptions(module)) } };
}
