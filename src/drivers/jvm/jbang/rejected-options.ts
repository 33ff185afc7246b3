import { join } from 'node:path';
import type { Warning } from '../../../script/warning.ts';
import { groupOptions, type Option } from '../../../system/words.ts';
import type { Jdk } from '../jdk/jdk.ts';
import type { Located } from './declarations.ts';

/** An option of a directive, with its value if that is a word of its own. */
export type DirectiveOption = Located<string[]>;

export interface RejectedOption extends Warning {
  readonly option: string;
}

/** Options that would have the JVM run something else than the script. */
const REPLACES_MAIN = /^(-jar|-m|--module|--source|-cp|-classpath|--class-path|--?version|--?help|--dry-run)(=|$)/;
/** Options that are not tried, because the JVM always accepts them or because trying them would have side effects. */
const NEEDS_NO_TRIAL = /^(-D|-Xlog|-[ed]a\b|--enable-preview$)/;
const TAKES_VALUE =
  /^(--(add-(exports|modules|opens|reads)|(class|module|source|processor|processor-module|upgrade-module|boot-class)-path|system|enable-native-access|limit-modules|patch-module|release|source|target)|-(cp|classpath|bootclasspath|d|encoding|h|p|processor|processorpath|s|source|sourcepath|target|Xmaxerrs|Xmaxwarns))$/;

export function groupJvmOptions(words: readonly string[]): Option[] {
  return groupOptions(words, (name) => TAKES_VALUE.test(name));
}

export function separateOptions(lines: readonly Located<string[]>[]): DirectiveOption[] {
  return lines.flatMap((line) => groupJvmOptions(line.value).map((option) => ({ ...line, value: [...option] })));
}

/** Asks a JDK's tool which options it refuses. The tool only reads the options, and starts no program. */
export function findRejected(tool: 'java' | 'javac', options: readonly DirectiveOption[], jdk: Jdk): RejectedOption[] {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const [first, last] = tool === 'java' ? [[], '-Xinternalversion'] : [['-J-XX:TieredStopAtLevel=1'], '--version'];
  const areTaken = (tried: readonly DirectiveOption[]): boolean => {
    const words = tried.flatMap(({ value }) => value).filter((word) => !word.startsWith('-Xlog'));
    return (
      judgeWithoutTrial(tool, tried) ??
      spawnSync(join(jdk.home, 'bin', tool), [...first, ...words, last], { env: {} }).status === 0
    );
  };
  if (areTaken(options)) return [];
  // One option may unlock the next, so each option is tried after the options that were taken.
  const taken: DirectiveOption[] = [];
  const rejected: RejectedOption[] = [];
  for (const option of options) {
    if (areTaken([...taken, option])) taken.push(option);
    else rejected.push(reject(option, `${tool} ${jdk.release} does not take it here`));
  }
  return rejected;
}

/** Whether the options are all taken; undefined if only the tool can tell. */
export function judgeWithoutTrial(tool: 'java' | 'javac', options: readonly DirectiveOption[]): boolean | undefined {
  const names = options.map(({ value: [name = ''] }) => name);
  if (names.some((name) => !name.startsWith('-'))) return false;
  if (tool === 'javac') {
    // javac's launcher would give a -J option to a JVM, where it could start an agent. Our compiler does not take -J
    // either.
    if (options.some(({ value }) => value.some((word) => word.startsWith('-J')))) return false;
    return options.length === 0 ? true : undefined;
  }
  if (names.some((name) => REPLACES_MAIN.test(name))) return false;
  return names.every((name) => NEEDS_NO_TRIAL.test(name)) ? true : undefined;
}

export function reject({ path, line, value }: DirectiveOption, reason: string): RejectedOption {
  const option = value.join(' ');
  return { path, line, option, problem: `${option} is ignored, because ${reason}` };
}
