import { toolingOf } from '../../drivers/tooling/table.ts';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { shellWords } from '../../system/words.ts';
import { say } from '../shared/output.ts';

/** Lists the libraries that the script pins to one version, because `lock --update` cannot update those. */
export async function pointOutPinned(profile: Profile, job: Job): Promise<void> {
  const { libraries = [] } = (await toolingOf(profile).versions?.(profile, job)) ?? {};
  const names = [...new Set(libraries.filter(({ isPinned }) => isPinned).map(({ name }) => name))];
  if (names.length === 0) return;
  const { name } = job.script;
  say(
    `${names.join(', ')} ${names.length === 1 ? 'is' : 'are'} pinned by ${name}, so only an edit can move ${names.length === 1 ? 'it' : 'them'}.`,
    `To see newer releases, run \`${shellWords('shebang-run', 'outdated', name)}\`.`,
  );
}
