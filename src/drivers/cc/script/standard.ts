import { askTool } from '../../../prepare/ask-tool.ts';
import { findTool } from '../../../prepare/find-tool.ts';
import { type Job, optionTexts } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { otherToolOfScript } from '../../../script/first-line.ts';
import { languageOf } from './options.ts';

const CPP_17 = 201703;
const NAMES_STANDARD = /^--?(std\b|ansi$)/;

/** The compiler's own `__cplusplus` or `__STDC_VERSION__`. NaN if it does not say. */
export async function askForStandard(profile: Profile, job: Job): Promise<number> {
  const words = [`-x${languageOf(profile)}`, '-dM', '-E', '/dev/null'];
  const { stdout } = await askTool(findTool(profile, job.probe), { words, isAnswer: () => true }, job);
  return Number(/^#define (?:__cplusplus|__STDC_VERSION__) (\d+)/m.exec(stdout)?.[1]);
}

/**
 * Picks C++17 for a compiler with an older default, such as Apple's clang. A script for another tool keeps the default.
 */
export async function standardOptions(profile: Profile, job: Job): Promise<string[]> {
  if (languageOf(profile) === 'c' || otherToolOfScript(job.script)) return [];
  const given = [...findTool(profile, job.probe).words, ...(profile.build?.command ?? []), ...optionTexts(job)];
  if (given.some((word) => NAMES_STANDARD.test(word)) || !given.includes('{options}')) return [];
  return (await askForStandard(profile, job)) < CPP_17 ? ['-std=gnu++17'] : [];
}
