import { basename } from 'node:path';
import { commandsOf } from '../invocation/tool-command.ts';
import { type Job, optionTexts } from '../prepare/job.ts';
import { ownShebangOptions } from '../prepare/own-shebang.ts';
import { toolName } from '../profile/profile.ts';
import { lineOneOf, otherToolOfScript } from '../script/first-line.ts';
import type { Warning } from '../script/warning.ts';
import type { LanguageChoice } from './choose.ts';

/** These only tell a program that the script comes next. */
const ANNOUNCES_SCRIPT = /^(--?|--?script|\\|!#)$/;
/** Not the `//` or `//usage:` of a plain comment that happens to have a `$0`. */
const PROGRAM = /\w\+*\}?$/;

/** What a run does without, of a line 1 that is neither for us nor for a tool in our table. */
export function findDroppedOptions(
  { name, profile }: LanguageChoice,
  launcherOptions: readonly string[],
  job: Job,
): Warning[] {
  const { script } = job;
  const line = lineOneOf(script);
  const nixLines = script.nixLines?.all ?? [];
  // Under another name, we know our line only by having taken options from it.
  const isOurs = [line, ...nixLines].join().includes('shebang-run') || job.options.some((word) => word.line === 1);
  if (isOurs || otherToolOfScript(script)) return [];
  const own = profile?.hasOwnShebang ? [...ownShebangOptions(script, profile), '-s'] : [];
  const given = [name, ...launcherOptions, ...optionTexts(job), ...own];
  const problems = commandsOf(line).flatMap(({ program, words, after, variables, unsupported }) => {
    const all = [...unsupported, ...Object.entries(variables).map((pair) => pair.join('=')), ...words, ...after];
    // An option of our own command is the same option only for the same program.
    const usual = profile && basename(program).startsWith(basename(toolName(profile))) ? profile.command : [];
    const isHarmless = (word: string, index: number): boolean =>
      given.includes(word) ||
      (word.startsWith('-') && usual.includes(word)) ||
      ANNOUNCES_SCRIPT.test(word) ||
      (word === '-f' && index === all.length - 1);
    if (!PROGRAM.test(program) || all.every(isHarmless)) return [];
    return `this line is for ${basename(program)}, and its options are ignored: ${all.join(' ')}`;
  });
  const [problem] = nixLines.length > 0 ? ['this line is for Nix, whose options and packages are ignored'] : problems;
  return problem ? [{ path: script.path, line: 1, problem }] : [];
}
