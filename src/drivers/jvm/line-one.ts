import type { OtherTool } from '../../invocation/other-tools.ts';
import { otherToolOfScript } from '../../script/first-line.ts';
import type { Script } from '../../script/read-script.ts';
import type { Directive } from './jbang/directives.ts';

/** What a first line that was written for java, jshell or JBang asks for, in our own terms. */
export interface LineOne {
  /** The options, spelt as in a header line. */
  readonly options: string[];
  readonly directives: Pick<Directive, 'name' | 'value'>[];
  /** Options that cannot be honoured. */
  readonly ignored: string[];
}

type Meaning = (value: string, line: LineOne) => unknown;

const directive =
  (name: string): Meaning =>
  (value, { directives }) =>
    directives.push({ name, value });
const option =
  (...prefixes: string[]): Meaning =>
  (value, { options }) =>
    options.push(...prefixes.map((prefix) => prefix + value));
const nothing: Meaning = () => {};

/**
 * Each row has the names of an option, separated by blanks. A name that ends in `=` takes a value, which may be the
 * next word.
 */
type Grammar = readonly (readonly [names: string, meaning: Meaning])[];

const CLASS_PATH = '--class-path= -classpath= -cp= --cp=';
const SHARED: Grammar = [
  [CLASS_PATH, option('--class-path=')],
  ['--module-path= -p=', option('--module-path=')],
  ['--add-modules=', option('--add-modules=')],
  ['--add-exports=', option('--add-exports=')],
  ['--enable-preview --preview', directive('PREVIEW')],
];

/** Of several class paths, java takes only the last. */
const setClassPath: Meaning = (value, { options }) => {
  const earlier = options.findIndex((word) => word.startsWith('--class-path='));
  options.splice(earlier < 0 ? options.length : earlier, 1, `--class-path=${value}`);
};

const JAVA: Grammar = [
  [CLASS_PATH, setClassPath],
  // javac does not know ALL-DEFAULT, so that value goes only to the script's JVM.
  [
    '--add-modules=',
    (value, { options }) => options.push(`${value === 'ALL-DEFAULT' ? '-R' : ''}--add-modules=${value}`),
  ],
  ...SHARED,
  ['--source=', nothing],
  ...['--limit-modules=', '--upgrade-module-path=', '--patch-module='].map(
    (name) => [name, option(`-R${name}`, `-C${name}`)] as const,
  ),
  ...['--add-opens=', '--add-reads=', '--enable-native-access='].map((name) => [name, option(`-R${name}`)] as const),
];

const JSHELL: Grammar = [
  ...SHARED,
  ['--startup=', option('--startup=')],
  ['--no-startup', option('--no-startup')],
  ['--enable-native-access', option('--enable-native-access')],
  ['-R=', option('-R')],
  ['-C=', option('-C')],
  // Under `--execution local`, the tool's JVM is the script's.
  ['-J=', (value, { options }) => value.startsWith('-D') && options.push(`-R${value}`)],
  ['--execution= --feedback= -q -s -v - --show-version -showversion', nothing],
];

const JBANG: Grammar = [
  ...SHARED,
  ['--java= -j=', directive('JAVA')],
  ['--deps=', directive('DEPS')],
  ['--repos=', directive('REPOS')],
  ['--sources= -s=', directive('SOURCES')],
  ['--files=', directive('FILES')],
  ['--main= -m=', directive('MAIN')],
  ['--manifest=', directive('MANIFEST')],
  ['--runtime-option= --java-options= -R=', option('-R')],
  ['--compile-option= -C=', option('-C')],
  ['-D=', option('-R-D')],
  ['--enableassertions --ea', option('-R-ea')],
  ['--enablesystemassertions --esa', option('-R-esa')],
  ['run -- --quiet --verbose --offline -o --fresh --stacktrace -x --cds --no-cds --no-integrations', nothing],
  ['--jsh --source-type= -T= --build-dir= --config= --catalog= --jdk-providers= --jdk-distros=', nothing],
];

export function readLineOne(script: Script, language: string): LineOne {
  const line: LineOne = { options: [], directives: [], ignored: [] };
  const tool = otherToolOfScript(script);
  if (!tool || (tool.language !== language && tool.name !== 'jbang')) return line;
  const grammar = { java: JAVA, jshell: JSHELL, jbang: JBANG }[tool.name] ?? [];
  for (const rest = [...tool.words]; rest.length > 0; ) {
    const word = rest.shift() ?? '';
    const [meaning, value] = lookUp(word, grammar, rest) ?? [tool.name === 'java' ? option('-R') : undefined, word];
    // A value with a variable or a command in it is ignored, because only a shell could expand it.
    if (meaning && !/[$`]/.test(value)) meaning(value, line);
    else line.ignored.push(word);
  }
  if (tool.name === 'java') addSourceMode(tool, line);
  return line;
}

/** Imitates `java --source N`, which compiles for release N and runs no annotation processor. */
function addSourceMode({ jdk }: OtherTool, { options, directives }: LineOne): void {
  options.push('-C-proc:none', '-C-Xlint:-options');
  if (!jdk) return;
  // javac refuses --add-exports for the JDK's own modules together with --release.
  const name = options.some((word) => word.startsWith('--add-exports')) ? '--source' : '--release';
  // Only JDK N has the previews of release N, so a later JDK will not do.
  const hasPreview = directives.some(({ name }) => name === 'PREVIEW');
  directives.push(
    { name: 'JAVA', value: hasPreview ? jdk.replace('+', '') : jdk },
    { name: 'COMPILE_OPTIONS', value: `${name} ${Number.parseInt(jdk, 10)}` },
  );
}

/** An option whose value is the next word takes that word out of `rest`. */
function lookUp(word: string, grammar: Grammar, rest: string[]): [Meaning, string] | undefined {
  for (const [names, meaning] of grammar) {
    for (const name of names.split(' ')) {
      const value = valueOfOption(name, word, rest);
      if (value !== undefined) return [meaning, value];
    }
  }
  return undefined;
}

/** Undefined if `word` is another option than `name`. */
function valueOfOption(name: string, word: string, rest: string[]): string | undefined {
  if (!name.endsWith('=')) return word === name ? '' : undefined;
  if (`${word}=` === name) return rest.shift() ?? '';
  if (word.startsWith(name)) return word.slice(name.length);
  // After one capital letter the value may follow directly, as in -Dname=value.
  return /^-[A-Z]=$/.test(name) && word.startsWith(name.slice(0, 2)) ? word.slice(2) : undefined;
}
