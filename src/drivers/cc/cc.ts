import { prepareByProfile } from '../../prepare/by-profile.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Driver } from '../driver.ts';
import { exportProgram, plain } from '../plain.ts';
import { askPkgConfig, requirePackages, takePackages } from './pkg-config.ts';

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
    const options = [...others, ...flags.map((text) => ({ ...packages[0], text }))];
    const linked = forThisLinker(profile);
    return {
      ...(await prepareByProfile(job.script.isStream ? forStream(linked) : linked, { ...job, options })),
      libraries,
    };
  },
  export: (profile, job) => exportProgram(cc, profile, job),
};

/** To quote a line, gcc opens the file that `#line` names, and would wait for ever on a named pipe. */
function forStream(profile: Profile): Profile {
  const { build } = profile;
  const command = [...(build?.command ?? []), '-ffile-prefix-map={source}={script}'];
  return { ...profile, firstLine: 'blank', build: build && { ...build, command } };
}

/** Apple's linker knows only the short form of the option, and mold only the long one. */
function forThisLinker(profile: Profile): Profile {
  const { build } = profile;
  if (!build || process.platform === 'darwin') return profile;
  return {
    ...profile,
    build: { ...build, command: build.command.map((word) => (word === '-Wl,-t' ? '-Wl,--trace' : word)) },
  };
}
