import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import { findTool, installAdvice } from '../../../prepare/find-tool.ts';
import { type Job, optionTexts } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { Failure } from '../../../system/failure.ts';
import { findProgram } from '../../../system/find-program.ts';
import { writeStderr } from '../../../system/report.ts';
import { runTool } from '../../../system/run-tool.ts';
import type { Exported } from '../../driver.ts';
import { withoutMainOption, withoutPreloads } from '../script/options.ts';
import { prepareFromState, runPoly } from './state.ts';

const OBJECT_FILE = 'script.o';
const LINKER_PACKAGES = { apt: 'libpolyml-dev g++', dnf: 'polyml gcc-c++', brew: 'polyml' };

/** Has poly write a script's saved state as an object file, and then links that file with polyc. */
export async function exportState(state: string, profile: Profile, job: Job): Promise<Exported> {
  const { script, probe } = job;
  const polyc = findPolyc(profile, job);
  const { command } = await prepareFromState(state, profile, job, ['--eval', `shebangRunExport "${OBJECT_FILE}"`]);
  const build = async (context: BuildContext): Promise<string> => {
    const { scratch: directory, interruption } = context;
    const output = join(context.directory, 'script');
    const written = await runPoly(command, [], directory, job, context);
    if (!written.succeeded) {
      const problem = `cannot export ${script.name}: ${(written.stdout + written.stderr).trim()}`;
      throw new Failure(problem, 'Check the free space in the cache.');
    }
    const { variables } = probe.context;
    const words = ['-o', output, OBJECT_FILE];
    const linked = await runTool({ program: polyc, words, variables, directory, interruption });
    if (linked.succeeded) return output;
    writeStderr(linked.stdout + linked.stderr);
    const problem = `cannot export ${script.name}: polyc cannot link it without Poly/ML's library and a C++ compiler`;
    throw new Failure(problem, installAdvice(LINKER_PACKAGES));
  };
  // We cannot find out which libraries polyc linked, so each export links again.
  const spec = {
    activity: 'linking',
    key: ['poly-export', state],
    script: { path: script.path },
    isRenewed: true,
    build,
  };
  const { result } = await ensureEntry(spec, probe);
  return { kind: 'program', content: readFileSync(result), notes: notesOn(job) };
}

/** Prefers the polyc beside this poly, because its library fits the object file. */
function findPolyc(profile: Profile, { script, probe }: Job): string {
  const { program } = findTool(profile, probe);
  const beside = join(dirname(probe.realPath(program) ?? program), 'polyc');
  const polyc = probe.isFile(beside) ? beside : findProgram(['polyc'], probe);
  if (polyc) return probe.absolute(polyc);
  throw new Failure(`cannot export ${script.name}: polyc is not found`, installAdvice(profile.install));
}

function notesOn(job: Job): string[] {
  const options = optionTexts(withoutPreloads(withoutMainOption(job)));
  return [
    "Like any program that polyc links, it needs Poly/ML's runtime library, libpolyml, if that is a shared one here.",
    ...(options.length > 0
      ? [`It does not keep these options, but takes them as arguments: ${options.join(' ')}`]
      : []),
  ];
}
