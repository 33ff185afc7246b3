import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { type Word, wordFailure } from '../../script/word.ts';
import { nearest } from '../../system/nearest.ts';
import { readLineOne } from './line-one.ts';

/** A script's options, sorted by whom they are for. */
export interface JvmOptions {
  /** As written; undefined when no option gives one. */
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

/** Sorts the options that jshell and java scripts share. `takeOther` gets each of the rest. */
export function readJvmOptions(
  profile: Profile,
  job: Job,
  takeOther: (option: ParsedOption, sorted: JvmOptions) => void,
): JvmOptions {
  const sorted: JvmOptions = { classPath: undefined, forCompiler: [], forCompilerJvm: [], forScriptJvm: [] };
  const forBoth = (word: string): void => {
    sorted.forCompiler.push(word);
    sorted.forScriptJvm.push(word);
  };
  const implied = readLineOne(job.script, profile.name).options.map((text) => ({ text, line: 1 }));
  for (const option of pairWithValues([...implied, ...job.options], profile.valueOptions)) {
    const { name, value = '' } = option;
    const passedOn = /^-([RJC])(.+)$/s.exec(option.word.text);
    if (passedOn?.[2]) {
      const lists = { R: sorted.forScriptJvm, J: sorted.forCompilerJvm, C: sorted.forCompiler };
      lists[passedOn[1] as keyof typeof lists].push(passedOn[2]);
    } else if (CLASS_PATH.includes(name)) {
      sorted.classPath = [...(sorted.classPath ?? []), ...value.split(':')];
    } else if (MODULE_PATH.includes(name)) {
      forBoth(`--module-path=${absolutePaths(value, job)}`);
    } else if (name === '--add-modules') {
      forBoth(`--add-modules=${value}`);
    } else if (name === '--add-exports') {
      forBoth(`--add-exports=${value.includes('=') ? value : `${value}=ALL-UNNAMED`}`);
    } else if (name === '--enable-preview') {
      forBoth(name);
    } else if (name === '--enable-native-access') {
      sorted.forScriptJvm.push(`${name}=${value || 'ALL-UNNAMED'}`);
    } else {
      takeOther(option, sorted);
    }
  }
  return sorted;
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
