import { ensureBuild } from '../../prepare/build.ts';
import { prepareByProfile } from '../../prepare/by-profile.ts';
import type { Driver } from '../driver.ts';
import { exportProgram, plain } from '../plain.ts';
import { compileAndWatch, forStream, forThisLinker } from './build/compile.ts';
import { askPkgConfig, requirePackages } from './libraries/pkg-config.ts';
import { runPathsOf, takePackages } from './script/options.ts';
import { standardOptions } from './script/standard.ts';

/** C and C++, with libraries through `--pkg NAME`. */
export const cc: Driver = {
  locate: plain.locate,
  check(profile, job) {
    requirePackages(takePackages(job).packages, job);
    return plain.check(profile, job);
  },
  async prepare(profile, job) {
    const { packages, others } = takePackages(job);
    const { flags, libraries } = await askPkgConfig(
      packages,
      others.some(({ text }) => text === '-static'),
      job,
    );
    const standard = (await standardOptions(profile, job)).map((text) => ({ text, line: 1 }));
    const options = [
      ...standard,
      ...others,
      ...runPathsOf(job.script),
      ...flags.map((text) => ({ ...packages[0], text })),
    ];
    const linked = forThisLinker(profile);
    const prepared = await prepareByProfile(
      job.script.isStream ? forStream(linked) : linked,
      { ...job, options },
      (request) =>
        ensureBuild(
          request,
          { ...job, options },
          { compile: (compilerRun) => compileAndWatch(compilerRun, request, job) },
        ),
    );
    return { ...prepared, libraries };
  },
  export: (profile, job) => exportProgram(cc, profile, job),
};
