import { prepareByProfile } from '../../prepare/by-profile.ts';
import type { Job, Prepared } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';

/** For a script that cannot ask for its arguments: the interpreter is not given them. */
export async function prepareWithoutArguments(profile: Profile, job: Job): Promise<Prepared> {
  const delivery = { as: 'argv', prefix: '', isUtf8Only: false, allowed: undefined } as const;
  const { command, mode } = await prepareByProfile({ ...profile, arguments: delivery }, job);
  return { command: { ...command, parts: command.parts.filter((part) => !part.isPerArgument) }, mode };
}
