import type { Job } from '../../prepare/job.ts';
import { placePrelude } from '../../prepare/prelude.ts';
import type { Profile } from '../../profile/profile.ts';

/** A path from which a program can read a file of a built-in language, such as `ocaml/compile.ml`. */
export function placeAsset(file: string, profile: Profile, job: Job): Promise<string> {
  return placePrelude({ asset: `languages/${file}` }, profile, {}, job);
}
