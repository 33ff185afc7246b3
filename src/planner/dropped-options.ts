import { basename } from 'node:path';
import { commandsOf } from '../invocation/tool-command.ts';
import { type Job, optionTexts } from '../prepare/job.ts';
import { ownShebangOptions } from '../prepare/own-shebang.ts';
import { lineOneOf, otherToolOfScript } from '../script/first-line.ts';
import type { Warning } from '../script/warning.ts';
import type { LanguageChoice } from './choose.ts';

/** These only tell a program that the script comes next. */
const ANNOUNCES_SCRIPT = /^(--?|--?script|-f|\\|!#)$/;

/** What a run does without, of a line 1 that is neither for us nor for a tool in our table. */
export function findDroppedOptions(
  { name, profile }: LanguageChoice,
  launcherOptions: readonly string[],
  job: Job,
): Warning[] {
  const { script } = job;
  const { path, nixLines = [] } = script;
  const line = lineOneOf(script);
  // Under another name, we know our line only by having taken options from it.
  const isOurs = [line, ...nixLines].join().includes('shebang-run') || job.options.some((word) => word.line === 1);
  if (isOurs || otherToolOfScript(script) || (profile?.hasOwnShebang && ownShebangOptions(script, profile).length > 0))
    return [];
  const given = [name, ...launcherOptions, ...optionTexts(job), ...(profile?.command ?? [])];
  const ofLineOne = commandsOf(line).flatMap(({ program, words, after, variables }) => {
    const all = [...Object.entries(variables).map((pair) => pair.join('=')), ...words, ...after];
    const isGiven = (word: string): boolean =>
      given.includes(word) || ANNOUNCES_SCRIPT.test(word) || (word === '-s' && profile?.hasOwnShebang === true);
    const problem = `this line is for ${basename(program)}, and its options are ignored: ${all.join(' ')}`;
    return all.every(isGiven) ? [] : [{ path, line: 1, problem }];
  });
  const ofNix = { path, line: 2, problem: 'this line is for Nix, and its options and packages are ignored' };
  return nixLines.length > 0 ? [...ofLineOne, ofNix] : ofLineOne;
}
