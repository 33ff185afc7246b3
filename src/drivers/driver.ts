import type { Job, Prepared } from '../prepare/job.ts';
import type { Profile } from '../profile/profile.ts';
import type { Probe } from '../system/probe.ts';

/** How the scripts of a language are made ready to run. */
export interface Driver {
  /** Where the program that the language needs is. Fails as a run would. */
  locate(profile: Profile, probe: Probe): string;
  /** Fails where a run would before it builds anything. */
  check(profile: Profile, job: Job): void;
  /** Builds what the script needs, and spells out its command. */
  prepare(profile: Profile, job: Job): Promise<Prepared>;
}
