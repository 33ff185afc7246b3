import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { CompileError } from '../../../system/failure.ts';
import { Interruption } from '../../../system/interruption.ts';
import { Probe } from '../../../system/probe.ts';
import { writeStderr } from '../../../system/report.ts';
import { hasPreloads } from '../script/options.ts';
import { Program } from '../script/program.ts';
import { checkProgram } from './check.ts';
import { compileWith, findCompiler, type Remark } from './compile.ts';

/** Fails with the errors that an editor would show. None of the script runs. */
export async function requireWellTyped(profile: Profile, job: Job): Promise<void> {
  if (hasPreloads(profile, job)) return;
  const { script, probe } = job;
  // The check gets a separate probe, because the plan does not depend on the files that the check reads.
  const program = new Program(script.path, script.bytes, script.directory, new Probe(probe.context));
  const stopped = new AbortController();
  const compile = compileWith(findCompiler(profile, probe), stopped.signal);
  const remarks = await Interruption.holdBack(async (interruption) => {
    const found = await interruption.during(checkProgram(program, compile), () => stopped.abort());
    interruption.check();
    return found;
  });
  const describe = (wanted: string, label: string): string =>
    remarks.flatMap((remark) => (remark.kind === wanted ? formatRemark(remark, label, program) : [])).join('');
  writeStderr(describe('failure', 'warning'));
  const errors = describe('error', 'error');
  if (errors) throw new CompileError(errors);
}

function formatRemark({ start, end, text }: Remark, label: string, program: Program): string {
  const place = program.locate(start, end);
  return place ? `${place.path}:${place.range.start.line + 1}: ${label}: ${text}\n` : '';
}
