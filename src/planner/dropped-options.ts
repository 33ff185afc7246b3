import { basename } from 'node:path';
import { commandsOf } from '../invocation/tool-command.ts';
import { type Job, optionTexts } from '../prepare/job.ts';
import { ownShebangOptions } from '../prepare/own-shebang.ts';
import { toolName } from '../profile/profile.ts';
import { lineOneOf, otherToolOfScript } from '../script/first-line.ts';
import type { Warning } from '../script/warning.ts';
import type { LanguageChoice } from './choose.ts';

/** Options that only tell a program that the script comes next, so dropping them changes nothing. */
const ANNOUNCES_SCRIPT = /^(--?|--?script|\\|!#)$/;
/** A program's name, as opposed to the `//` or `//usage:` of a plain comment that happens to contain `$0`. */
const PROGRAM = /\w\+*\}?$/;

/** Warns of the options that a run ignores, on a line 1 that is neither for us nor for a tool of tool-table.ts. */
export function findDroppedOptions(
  { name, profile }: LanguageChoice,
  launcherOptions: readonly string[],
  job: Job,
): Warning[] {
  const { script } = job;
  const line = lineOneOf(script);
  const nixLines = script.nixLines?.all ?? [];
  // If we are installed under another name, the only sign that line 1 is ours is that an option came from line 1.
  const isOurs = [line, ...nixLines].join().includes('shebang-run') || job.options.some((word) => word.line === 1);
  if (isOurs || otherToolOfScript(script)) return [];
  const own = profile?.hasOwnShebang ? [...ownShebangOptions(script, profile), '-s'] : [];
  const given = [name, ...launcherOptions, ...optionTexts(job), ...own];
  const problems = commandsOf(line).flatMap(({ program, words, after, variables, unsupported }) => {
    const all = [...unsupported, ...Object.entries(variables).map((pair) => pair.join('=')), ...words, ...after];
    // The profile's command may already have the option. That counts only if line 1 names the same program.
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
