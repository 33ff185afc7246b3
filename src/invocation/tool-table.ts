import { basename } from 'node:path';
import { groupOptions, type Option, optionValues } from '../system/words.ts';

/** What another tool's first line means for its script. */
export interface ToolOptions {
  /** The tool chooses the language by the file's extension. `language` applies only to an unknown extension. */
  readonly goesByExtension?: boolean;
  /** The JDK's version, in the syntax of `//JAVA`, such as `21+`. */
  readonly jdk?: string | undefined;
  /** Rust: the toolchain's name in rustup, such as `nightly`. */
  readonly toolchain?: string | undefined;
  /** Rust: the tool whose rules apply to the manifest, or to a script without a manifest. */
  readonly dialect?: 'cargo' | 'rust-script';
  /** Rust: whether assertions and overflow checks are on. */
  readonly hasChecks?: boolean;
  /** Rust: dependencies, each as `name=version` or just `name`. */
  readonly crates?: readonly string[];
  /** Rust: cargo's options that choose features. */
  readonly features?: readonly string[];
  /** Rust: cargo may use only crates that are already downloaded. */
  readonly isOffline?: boolean;
  /** Rust: the edition for a manifest that names no edition. */
  readonly edition?: string;
  /** Options that may affect the script, but that we ignore. */
  readonly ignored?: readonly string[];
  /** The arguments that the line itself would pass to the script. By default, these are the words after the script. */
  readonly fixedArguments?: readonly string[];
  /** C: the libraries are loaded from where `-L` finds them. */
  readonly loadsInPlace?: boolean;
  /** Options for the language, which come before the options of the header. */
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
  // Go requires all sources to be in one folder. So each source is beside the script, whatever folder the line gives.
  const sourceOf = (word: string): string => (isSource(word) ? basename(word) : word);
  const takesValue =
    /^--?(C|p|\w*flags|buildmode|compiler|covermode|coverpkg|exec|installsuffix|mod|modfile|overlay|pgo|pkgdir|tags|toolexec)$/;
  const options = groupOptions(words, (name) => takesValue.test(name)).map(
    ([name, ...value]): Option => [sourceOf(name), ...value],
  );
  // `go run PACKAGE` starts another program, such as gorun, which then runs the script.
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

/**
 * `tcc -run` runs a script inside tcc's own process, which already has libm, libdl and libpthread. Unlike `cc`, tcc
 * does not assume that overflow and aliasing never occur, so two flags turn those assumptions off.
 */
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

/**
 * The tools, by the name of their program. A row returns undefined if the words do not ask the tool to run a script.
 */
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

/** Splits short options as the clap library does: `-qZscript` is `-q -Z script`, if `valued` has the letter Z. */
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
