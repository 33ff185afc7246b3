import { prepareByProfile } from '../../prepare/by-profile.ts';
import { readAsset } from '../../system/installation.ts';
import type { Driver } from '../driver.ts';
import { plain } from '../plain.ts';

/** Each part uses only the parts before it. */
const PARTS = ['prelude', 'inputs', 'reading', 'compiling', 'records', 'loading', 'errors', 'start'];

/** Joins the prelude's files, so that they are compiled together and a run loads only one file. */
export const guile: Driver = {
  ...plain,
  prepare(profile, job) {
    const text = PARTS.map((part) => readAsset(`languages/guile/${part}.scm`)).join('\n');
    return prepareByProfile({ ...profile, prelude: { text } }, job);
  },
};
