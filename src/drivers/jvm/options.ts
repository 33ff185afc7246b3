import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { type Word, wordFailure } from '../../script/word.ts';
import { nearest } from '../../system/nearest.ts';
import { readLineOne } from './line-one.ts';

/** A script's options, sorted by whom they are for. */
export interface JvmOptions {
  /** The entries as they were written; undefined when no option gives a class path. */
  classPath: string[] | undefined;
  readonly forCompiler: string[];
  readonly forCompilerJvm: string[];
  readonly forScriptJvm: string[];
}

export interface ParsedOption {
  readonly word: Word;
  readonly name: string;
  readonly value: string | undefined;
}

const CLASS_PATH = ['--class-path', '-classpath', '-cp'];
const MODULE_PATH = ['--module-path', '-p'];
const SHARED = [
  ...CLASS_PATH,
  ...MODULE_PATH,
  '--add-modules',
  '--add-exports',
  '--enable-preview',
  '--enable-native-access',
];

/** Sorts the options that jshell and java scripts share. `takeOther` is called for every other option. */
export function readJvmOptions(
  profile: Profile,
  job: Job,
  takeOther: (option: ParsedOption, sorted: JvmOptions) => void,
): JvmOptions {
  const sorted: JvmOptions = { classPath: undefined, forCompiler: [], forCompilerJvm: [], forScriptJvm: [] };
  const implied = readLineOne(job.script, profile.name).options.map((text) => ({ text, line: 1 }));
  for (const option of pairWithValues([...implied, ...job.options], profile.valueOptions))
    if (!takeShared(option, sorted, job)) takeOther(option, sorted);
  return sorted;
}

/** Returns false for an option that jshell and java scripts do not share. */
function takeShared({ word, name, value = '' }: ParsedOption, sorted: JvmOptions, job: Job): boolean {
  const lists: Record<string, string[]> = { R: sorted.forScriptJvm, J: sorted.forCompilerJvm, C: sorted.forCompiler };
  const [, letter = '', passedOn] = /^-([RJC])(.+)$/s.exec(word.text) ?? [];
  const forBoth = spellForBoth(name, value, job);
  if (passedOn) lists[letter]?.push(passedOn);
  else if (CLASS_PATH.includes(name)) sorted.classPath = [...(sorted.classPath ?? []), ...value.split(':')];
  else if (forBoth) for (const list of [sorted.forCompiler, sorted.forScriptJvm]) list.push(forBoth);
  else if (name === '--enable-native-access') sorted.forScriptJvm.push(`${name}=${value || 'ALL-UNNAMED'}`);
  else return false;
  return true;
}

/** The one word for an option that both the compiler and the script's JVM need; undefined for any other option. */
function spellForBoth(name: string, value: string, job: Job): string | undefined {
  if (MODULE_PATH.includes(name)) return `--module-path=${absolutePaths(value, job)}`;
  if (name === '--add-modules') return `--add-modules=${value}`;
  if (name === '--add-exports') return `--add-exports=${value.includes('=') ? value : `${value}=ALL-UNNAMED`}`;
  return name === '--enable-preview' ? name : undefined;
}

export function unknownOption({ word, name }: ParsedOption, ownNames: readonly string[], { script }: Job): Error {
  const meant = nearest(name, [...SHARED, ...ownNames]);
  const advice = meant
    ? `Did you mean ${meant}?`
    : 'Put -R before an option for the JVM, and -C before one for the compiler.';
  return wordFailure(script, word, `unknown jshell option ${word.text}`, advice);
}

function pairWithValues(words: readonly Word[], valueOptions: readonly string[]): ParsedOption[] {
  const options: ParsedOption[] = [];
  for (const rest = [...words]; rest.length > 0; ) {
    const word = rest.shift() as Word;
    const [, name = word.text, value] = /^(--[^=]+)=(.*)$/s.exec(word.text) ?? [];
    options.push({ word, name, value: valueOptions.includes(word.text) ? rest.shift()?.text : value });
  }
  return options;
}

function absolutePaths(value: string, { probe }: Job): string {
  return value
    .split(':')
    .filter(Boolean)
    .map((entry) => probe.absolute(entry))
    .join(':');
}
