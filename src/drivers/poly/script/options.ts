import { type Job, optionTexts } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';

/** The suffixes that Poly/ML tries on a file name given to `use` or `--use`. */
export const SUFFIXES: readonly string[] = ['', '.ML', '.sml'];

const MAIN = '--main';
/** Poly/ML's options that run code before the script. Each takes a value. */
const PRELOADS = ['--use', '--eval'];

export function hasMainOption(job: Job): boolean {
  return optionTexts(job).includes(MAIN);
}

/** `--main` is our own option, so poly must not get it. */
export function withoutMainOption(job: Job): Job {
  return { ...job, options: job.options.filter(({ text }) => text !== MAIN) };
}

/** Removes `--use` and `--eval` with their values. The runtime's options, such as `--maxheap`, stay. */
export function withoutPreloads(job: Job): Job {
  const isPreload = (index: number): boolean => PRELOADS.includes(job.options[index]?.text ?? '');
  return { ...job, options: job.options.filter((_, index) => !isPreload(index) && !isPreload(index - 1)) };
}

/** Whether code other than the prelude runs before the script. Such code may declare anything. */
export function hasPreloads(profile: Profile, job: Job): boolean {
  const words = [...profile.command, ...Object.keys(profile.defaultOptions), ...optionTexts(job)];
  // The built-in command has two such options, which load the prelude and call it.
  return words.filter((word) => PRELOADS.includes(word)).length > 2;
}

/** Puts words of our own before the script's options. */
export function withOptionsFirst(job: Job, words: readonly string[]): Job {
  return { ...job, options: [...words.map((text) => ({ text })), ...job.options] };
}
