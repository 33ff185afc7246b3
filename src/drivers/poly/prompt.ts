import type { Command } from '../../plan/command.ts';
import { prepareByProfile } from '../../prepare/by-profile.ts';
import type { Job } from '../../prepare/job.ts';
import { placeAsset } from '../../prepare/prelude.ts';
import { withoutCode } from '../../prepare/prompt.ts';
import type { Profile } from '../../profile/profile.ts';
import { Failure } from '../../system/failure.ts';
import { hasMainOption, withOptionsFirst, withoutMainOption } from './script/options.ts';

/** The usual command, with a file that makes the prelude return to poly's top level. */
export async function preparePrompt(profile: Profile, job: Job, runsScript: boolean): Promise<Command> {
  if (profile.build)
    throw new Failure(`there is no prompt for ${profile.name} scripts`, 'Add a [repl] table to its profile.');
  const callsMain = runsScript && hasMainOption(job);
  const words = ['--use', await placeAsset('poly/prompt.sml', profile, job)];
  const plain = withOptionsFirst(withoutMainOption(runsScript ? job : await withoutCode(job)), words);
  const command = profile.command.filter((word) => word !== '--error-exit');
  const variables = { ...profile.variables, SHEBANG_RUN_THEN: callsMain ? 'val () = ignore (main ());' : '' };
  return (await prepareByProfile({ ...profile, command, variables }, plain)).command;
}
