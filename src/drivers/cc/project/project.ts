import { watchListed } from '../../../prepare/inputs/listed.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import type { Project } from '../../tooling/project.ts';
import {
  buildScript,
  cannotConvert,
  compareInputs,
  noteOutside,
  programNameOf,
  withoutHead,
} from '../../tooling/project-files.ts';
import { cc } from '../cc.ts';
import { languageOf, runPathsOf, takePackages } from '../script/options.ts';
import { standardOptions } from '../script/standard.ts';
import { writeMakefile } from './makefile.ts';
import { relocateOptions } from './relocate.ts';

/** A project with the script's source, the files that it includes, and a Makefile. */
export async function makeProject(profile: Profile, job: Job): Promise<Project> {
  const { script } = job;
  const built = await buildScript(cc, profile, job);
  const { neighbours } = built;
  const { packages, others } = takePackages(job);
  const standard = await standardOptions(profile, job);
  const words = [...standard, ...[...others, ...runPathsOf(script)].map(({ text }) => text)];
  const { options, outside } = relocateOptions(words, profile, job);
  if (options.flat().some((word) => word.includes('\n')))
    throw cannotConvert(script, 'an option has a line break, which make cannot pass on', 'Move it to a #define.');

  const names = [...neighbours.keys()];
  const { source, program, text } = writeMakefile(languageOf(profile), programNameOf(script), names, options, packages);
  return {
    files: new Map([...neighbours, [source, withoutHead(script)], ['Makefile', text]]),
    commands: [['make'], [`./${program}`]],
    notes: noteOutside(outside),
    trial: {
      variables: { CPPFLAGS: '-MD -MF -', LDFLAGS: process.platform === 'darwin' ? '-Wl,-t' : '-Wl,--trace' },
      reportLine: /^\s*[^\s:]+( \S+)* \\$|^\s*[^\s:]+$|^ \/|^\S+: (main|script)\.c(pp)?\b|-MD -MF -/,
      async compare({ folder, output, context }) {
        const lines = output.stdout.split('\n').filter((line) => !line.includes('-MD -MF -'));
        return compareInputs(watchListed({ text: lines.join('\n'), directory: folder }, context), built, folder);
      },
    },
  };
}
