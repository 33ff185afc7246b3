import { prepareByProfile } from '../../prepare/by-profile.ts';
import type { Job, PreparedCommand } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { hasCode } from '../../script/header.ts';
import { Failure } from '../../system/failure.ts';
import { type Driver, type Exported, FOR_EDITOR_VARIABLE } from '../driver.ts';
import { plain } from '../plain.ts';
import { exportState } from './build/export.ts';
import { ensureState, prepareFromState } from './build/state.ts';
import { requireWellTyped } from './check/report.ts';
import { preparePrompt } from './prompt.ts';
import { hasMainOption, withoutMainOption } from './script/options.ts';

/** Adds `--main`, its export, a prompt and a check of types to what the profile does. */
export const poly: Driver = { ...plain, prepare, preparePrompt, export: exportScript };

async function prepare(profile: Profile, job: Job): Promise<PreparedCommand> {
  // A profile that extends ours with a build, as by polyc, has its own way to call main.
  if (profile.build) return prepareByProfile(profile, job);
  const isForEditor = job.isWarming && FOR_EDITOR_VARIABLE in job.probe.context.variables;
  if (hasMainOption(job) && hasCode(job.script)) {
    if (!isForEditor) return prepareFromState(await ensureState(profile, job), profile, job);
    job.probe.markUncacheable("an editor may not run the script's declarations");
  }
  const prepared = await prepareByProfile(profile, withoutMainOption(job));
  if (job.isWarming && !isForEditor) await requireWellTyped(profile, job);
  return prepared;
}

async function exportScript(profile: Profile, job: Job): Promise<Exported> {
  if (profile.build) return plain.export(profile, job);
  if (!hasMainOption(job)) {
    throw new Failure(
      `cannot export ${job.script.name}: a Poly/ML script without --main needs its interpreter to run`,
      'Put its work into `fun main () = ...`, and add the header line (* shebang-run: --main *)',
    );
  }
  return exportState(await ensureState(profile, job), profile, job);
}
