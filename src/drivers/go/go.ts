import { ensureBuild } from '../../prepare/build.ts';
import { prepareByProfile } from '../../prepare/by-profile.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Driver } from '../driver.ts';
import { exportProgram, plain } from '../plain.ts';
import { compileAndWatch, moduleOptions } from './build/compile.ts';
import { cCompilerIdentity } from './inputs/cgo.ts';
import { moduleReader } from './libraries/module-files.ts';
import { GoModules } from './libraries/modules.ts';
import { readBlocks, readRequirements, splitOffSources } from './script/requirements.ts';

/** Go. A script that is not inside a module gets a module of its own. */
export const go: Driver = {
  locate: plain.locate,
  check(profile, job) {
    readBlocks(job.script);
    splitOffSources(job);
    return plain.check(profile, job);
  },
  async prepare(profile, job) {
    const requirements = await readRequirements(profile, job);
    const { variables, isStandardOnly } = requirements;
    const entry = await new GoModules(requirements, profile, job).find();
    const module = entry?.directory;
    const readModule = moduleReader(profile, job);
    // Go accepts sources only after its options, and only if their folder is spelled like that of the script's copy.
    const { flags, sources } = splitOffSources(job);
    const options = [...flags, ...sources.map((text) => ({ text }))];
    const prepared = await prepareByProfile(inModule(profile, module), { ...job, options }, (request) =>
      ensureBuild(request, job, {
        key: [module ?? '', requirements.callsC ? cCompilerIdentity(job.probe) : ''],
        variables,
        // Go searches for the module from its working directory.
        directory: module && job.script.directory,
        compile: (compilerRun) => compileAndWatch(compilerRun, { job, module, variables, isStandardOnly, readModule }),
      }),
    );
    return { ...prepared, libraries: entry?.result.file.required };
  },
  export: (profile, job) => exportProgram(go, profile, job),
  libraries: async (profile, job) => new GoModules(await readRequirements(profile, job), profile, job),
};

function inModule(profile: Profile, module: string | undefined): Profile {
  const { build } = profile;
  return { ...profile, build: build && { ...build, command: build.command.toSpliced(2, 0, ...moduleOptions(module)) } };
}
