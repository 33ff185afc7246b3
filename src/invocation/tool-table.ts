import { basename } from 'node:path';
import { groupOptions, type Option, optionValues } from '../system/words.ts';

/** What another tool's first line means for its script. */
export interface ToolOptions {
  /** The tool goes by a file's extension, and `language` is only that of a file whose extension it does not know. */
  readonly goesByExtension?: boolean;
  /** As `//JAVA` would spell it. */
  readonly jdk?: string | undefined;
  /** As rustup would spell it. */
  readonly toolchain?: string | undefined;
  /** Rust: whose rules hold for the manifest, or for its lack. */
  readonly dialect?: 'cargo' | 'rust-script';
  /** Rust: whether assertions and overflow checks are on. */
  readonly hasChecks?: boolean;
  /** Rust: as `name=version`, or just the name. */
  readonly crates?: readonly string[];
  /** Rust: cargo's options that choose features. */
  readonly features?: readonly string[];
  /** Rust: cargo may use only the crates that it has. */
  readonly isOffline?: boolean;
  /** Rust: for a manifest that names none. */
  readonly edition?: string;
  /** Options that may bear on the script, and that are not obeyed. */
  readonly ignored?: readonly string[];
  /** The words that the line itself would pass to the script, if they are not simply those after it. */
  readonly fixedArguments?: readonly string[];
  /** C: the libraries are loaded from where `-L` finds them. */
  readonly loadsInPlace?: boolean;
  /** They come before those of the header. */
  readonly options?: readonly string[];
}

/** `after` has the words that a shell would pass between the script and its arguments. */
type Row = (
  words: readonly string[],
  after: readonly string[],
) => (ToolOptions & { readonly language: string }) | undefined;

const rustScript: Row = (written) => {
  const words = splitClusters(written, 'tdbw');
  const options = groupOptions(words, (name) =>
    /^(--(toolchain|dep|base-path|pkg-path|wrapper|features)|-[tdbw])$/.test(name),
  );
  const known = /^(\+|(script|eval|--|-[tdcf]|--(toolchain|dep|debug|test|cargo-output|force))(=|$))/;
  return {
    language: 'rust',
    dialect: 'rust-script',
    toolchain: optionValues(words, '--toolchain', '-t').at(-1),
    hasChecks: words.includes('--debug') || words.includes('--test'),
    crates: optionValues(words, '--dep', '-d'),
    options: words.filter((word) => word === '--test'),
    ignored: spelled(options.filter(([name]) => !known.test(name))),
  };
};

const cargoScript: Row = (words, after) => ({ ...rustScript(words, after), language: 'rust', edition: '2015' });

const cargo: Row = (written, after) => {
  const words = splitClusters(written, 'ZFjC');
  const options = groupOptions(words, (name) =>
    /^(-[ZFjC]|--(config|features|color|jobs|profile|target|target-dir))$/.test(name),
  );
  const toolchain = words.find((word) => word.startsWith('+'))?.slice(1);
  const [subcommand = 'run'] = options.find(([name]) => /^\w/.test(name)) ?? [];
  if (subcommand === 'script' || subcommand === 'eval')
    return { ...(subcommand === 'eval' ? rustScript : cargoScript)(written, after), language: 'rust', toolchain };
  if (subcommand !== 'run' && subcommand !== 'r') return undefined;
  const isFeature = ([name]: Option): boolean => /^(-F|--(no-default-|all-)?features)/.test(name);
  const known =
    /^(\+|(r|run|--|-[jqvr]|-Z (script|unstable-options)|--(release|profile[= ](dev|release)|manifest-path|quiet|verbose|color|jobs|offline|target-dir))([= ]|$))/;
  return {
    language: 'rust',
    dialect: 'cargo',
    toolchain,
    hasChecks: !spelled(options).some((option) => /^(-r|--(profile[= ])?release)$/.test(option)),
    features: options.filter(isFeature).flat(),
    isOffline: words.includes('--offline'),
    ignored: spelled(options.filter((option) => !isFeature(option))).filter((option) => !known.test(option)),
  };
};

const rustup: Row = ([subcommand, ...words], after) => {
  const [toolchain, name = '', ...rest] = words.slice(words[0] === '--install' ? 1 : 0);
  const implied = subcommand === 'run' && Object.hasOwn(TOOLS, name) ? TOOLS[name]?.(rest, after) : undefined;
  return implied && { ...implied, toolchain: implied.toolchain ?? toolchain };
};

const go: Row = ([subcommand, ...words], after) => {
  if (subcommand !== 'run') return undefined;
  const isSource = (word: string): boolean => /^(?!-)(.*\/)?[^$*?/]+\.go$/.test(word);
  // Go wants all files in one folder, so that is the script's, from wherever the line was meant to be run.
  const sourceOf = (word: string): string => (isSource(word) ? basename(word) : word);
  const takesValue =
    /^--?(C|p|\w*flags|buildmode|compiler|covermode|coverpkg|exec|installsuffix|mod|modfile|overlay|pgo|pkgdir|tags|toolexec)$/;
  const options = groupOptions(words, (name) => takesValue.test(name)).map(
    ([name, ...value]): Option => [sourceOf(name), ...value],
  );
  // It then runs another program, such as gorun, and that one runs the script.
  if (options.some(([name]) => !name.startsWith('-') && !name.endsWith('.go'))) return { language: 'go' };
  const isIgnored = (option: Option): boolean => /^--?(exec|C|overlay)\b|[$`]|\*\.go$/.test(option.join(' '));
  const end = [...after, ''].findIndex((word) => !isSource(word));
  return {
    language: 'go',
    options: [...options.filter((option) => !isIgnored(option)).flat(), ...after.slice(0, end).map(sourceOf)],
    fixedArguments: after.slice(end),
    ignored: spelled(options.filter(isIgnored)),
  };
};

/** It runs a script inside its own process, which has these libraries, and no optimiser takes overflow for impossible. */
const tcc: Row = (words) => {
  const options = groupOptions(words, (name) => /^-([DUILl]|include|isystem)$/.test(name));
  const isKept = ([name]: Option): boolean =>
    /^-([DUILl]|Wl,|include|isystem|std=|pthread|f(un)?signed-char)/.test(name);
  return {
    language: 'c',
    options: [...options.filter(isKept).flat(), '-fwrapv', '-fno-strict-aliasing', '-lm', '-ldl', '-lpthread'],
    loadsInPlace: true,
    ignored: spelled(options.filter((option) => !isKept(option) && !/^-(run|[wWgO])/.test(option[0]))),
  };
};

const jbang: Row = (words) => {
  const type = words.includes('--jsh') ? 'jshell' : optionValues(words, '--source-type', '-T').at(-1);
  if (type && /^(java|jshell|kotlin)$/.test(type)) return { language: type };
  return { language: 'java', goesByExtension: true, ignored: type ? [`--source-type ${type}`] : [] };
};

const kotlinc: Row = (words) => {
  const options = words.filter((word) => word !== '--' && word !== '-script');
  return words.includes('-script') ? { language: 'kotlin', options } : undefined;
};

/** By the name of the program. A row gives nothing where the words ask that program for something else. */
export const TOOLS: Readonly<Record<string, Row>> = {
  jbang,
  java: (words) => {
    const release = optionValues(words, '--source').at(-1)?.replace(/^1\./, '');
    return words.includes('-jar') ? undefined : { language: 'java', jdk: release && `${release}+` };
  },
  jshell: () => ({ language: 'jshell' }),
  kotlin: (words) => ({ language: 'kotlin', options: words.filter((word) => word !== '--') }),
  kotlinc,
  'kotlinc-jvm': kotlinc,
  kscript: (words) => ({ language: 'kotlin', ignored: words.filter((word) => !/^(--|-s|--silent)$/.test(word)) }),
  cargo,
  rustup,
  'rust-script': rustScript,
  'run-cargo-script': cargoScript,
  gorun: () => ({ language: 'go' }),
  go,
  tcc,
};

/** As clap reads them: `-qZscript` is `-q -Z script`, if Z is among the letters that take a value. */
function splitClusters(words: readonly string[], valued: string): string[] {
  const cluster = new RegExp(`^-((?:(?![${valued}])[a-zA-Z])*)(?:([${valued}])=?(.*))?$`, 's');
  return words.flatMap((word) => {
    const [, flags = '', last = '', value] = cluster.exec(word) ?? [];
    return flags || last ? [...[...flags, ...last].map((letter) => `-${letter}`), ...(value ? [value] : [])] : word;
  });
}

function spelled(options: readonly Option[]): string[] {
  return options.map((option) => option.join(' '));
}
