import { escapeBytes } from '../../plan/command.ts';
import { prepareByProfile, prepareWithoutArguments } from '../../prepare/by-profile.ts';
import { type Job, optionTexts, type PreparedCommand } from '../../prepare/job.ts';
import { editFirstLine } from '../../prepare/source.ts';
import { fill } from '../../profile/placeholders.ts';
import type { Profile } from '../../profile/profile.ts';
import { hasShebang } from '../../script/first-line.ts';
import type { Word } from '../../script/word.ts';
import { readAsset } from '../../system/installation.ts';
import type { Driver } from '../driver.ts';
import { plain } from '../plain.ts';
import { readM4Options } from './options.ts';
import { findFeatures, mayChangeSyntax } from './read-ahead.ts';

const BUILTINS =
  /\b(changecom|changequote|define|defn|divert|divnum|dnl|ifdef|ifelse|indir|popdef|pushdef|undefine)\b/g;
/** A file among the options may have selected a diversion other than 0, which the prelude must restore. */
const RESTORE_DIVERSION = "divert(__shebang_run_divnum)undefine(`__shebang_run_divnum')";

/** Builds the prelude from only the pieces that a script needs, because each piece leaves macros defined. */
export const m4: Driver = { ...plain, prepare };

function prepare(given: Profile, asked: Job): Promise<PreparedCommand> {
  const job = withPathAsOptions(asked);
  const { profile, usesArguments } = adaptProfile(given, job);
  return (usesArguments ? prepareByProfile : prepareWithoutArguments)(profile, job);
}

/** The profile with the prelude, the command and the treatment of line 1 that this script needs. */
export function adaptProfile(given: Profile, job: Job): { profile: Profile; usesArguments: boolean } {
  const options = readM4Options(optionTexts(job));
  const prefixed = (code: string): string => (options.isPrefixed ? code.replace(BUILTINS, 'm4_$1') : code);
  // The prelude relies on m4's initial quotes and builtins. If the options may change those, the prelude is read first.
  const comesFirst =
    options.names.some((name) => name.replace(/^m4_/, '').match(BUILTINS)) || mayChangeSyntax(options, job);
  const dnl = prefixed('dnl');
  // A shebang line without a final newline would otherwise become an empty line of output.
  const dropsLineOne = !job.script.bytes.includes('\n') || options.names.includes(dnl);
  const firstLine = dropsLineOne ? 'drop' : comesFirst && hasShebang(job.script) ? { replace: dnl } : given.firstLine;
  const profile: Profile = { ...given, firstLine };
  const features = findFeatures(options, job);
  const word = firstWordOfShebang(profile, job);
  const piece = (name: string): string => readAsset(`languages/m4/${name}.m4`);
  const code = [
    "define(`__shebang_run_divnum', divnum)divert(-1)changequote(@[,@])\n",
    features.arguments ? piece('arguments') : '',
    features.defn ? piece('defn') : '',
    word ? piece('line-one') : '',
    `changequote\n${word ? 'changecom()' : '{resume}'}dnl\n`,
  ].join('');
  const values = { word, escapedname: nameOf(profile, job), resume: prefixed(RESTORE_DIVERSION) };
  const text = comesFirst && !features.arguments ? '' : fill(prefixed(code), values);
  const command = commandOf(profile, job);
  const started = { ...profile, command: comesFirst ? withPreludeFirst(command) : command, prelude: { text } };
  return { profile: started, usesArguments: features.arguments };
}

function withPreludeFirst(command: readonly string[]): string[] {
  return command.flatMap((word) => (word === '{prelude}' ? [] : word === '{options}' ? ['{prelude}', word] : word));
}

/**
 * Turns M4PATH into options, because m4 searches M4PATH after every -I, but our -I for the script's folder must come
 * last. An empty entry means `.`, which m4 searches first anyway.
 */
export function withPathAsOptions(job: Job): Job {
  const folders = job.probe.variable('M4PATH')?.split(':').filter(Boolean) ?? [];
  return {
    ...job,
    options: [...withoutEndOfOptions(job.options), ...folders.map((folder) => ({ text: `--include=${folder}` }))],
  };
}

/** Removes `--`, because our own options follow the script's, and m4 would read them as file names. */
function withoutEndOfOptions(options: readonly Word[]): readonly Word[] {
  const end = options.findIndex(({ text }) => text === '--');
  if (end < 0) return options;
  const files = options.slice(end + 1).map((word) => ({ ...word, text: word.text.replace(/^(?=-.)/, './') }));
  return [...options.slice(0, end), ...files];
}

/** No option undoes -E, so our options about warnings are dropped if the script gives its own. */
function commandOf({ command }: Profile, job: Job): readonly string[] {
  const isAboutWarnings = (word: string): boolean => /^(-[EQ]+|--fatal-warnings|--quiet|--silent)$/.test(word);
  return optionTexts(job).some(isAboutWarnings) ? command.filter((word) => !isAboutWarnings(word)) : command;
}

function firstWordOfShebang({ firstLine }: Profile, { script }: Job): string | undefined {
  return /^#!.*?([A-Za-z_]\w*)/.exec(editFirstLine(script, firstLine).toString('latin1'))?.[1];
}

/** The script's name, escaped as an argument is. A brace is escaped too, so that it cannot start a placeholder. */
export function nameOf({ arguments: passing }: Profile, { script }: Job): string {
  const escapes = passing.as === 'literals' ? passing.escapes : new Map<number, string>();
  return escapeBytes(script.name, escapes).toString().replaceAll('{', '{~^~:');
}
