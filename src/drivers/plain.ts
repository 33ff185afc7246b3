import { prepareByProfile } from '../prepare/by-profile.ts';
import { findTool } from '../prepare/find-tool.ts';
import type { Driver } from './driver.ts';

/** For a language whose profile says it all. */
export const plain: Driver = {
  locate: (profile, probe) => findTool(profile, probe).program,
  check: (profile, { probe }) => void findTool(profile, probe),
  prepare: prepareByProfile,
};
