import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'smol-toml';
import { placesAbove } from '../../../prepare/inputs/declared.ts';
import { watchNamed } from '../../../prepare/inputs/named.ts';
import { isTable, type TomlData } from '../../../profile/table.ts';
import { otherToolOfScript } from '../../../script/first-line.ts';
import type { Script } from '../../../script/read-script.ts';
import { attempt } from '../../../system/files.ts';
import { homeOf } from '../../../system/home.ts';
import { matcherOf, type NamePatterns } from '../../../system/name-patterns.ts';
import type { Probe } from '../../../system/probe.ts';
import type { Variables } from '../../../system/process-context.ts';
import { tableAt } from '../script/manifest.ts';

/**
 * The variables that cargo sets for the programs that it starts. We unset them for our cargo, so that a script builds
 * the same when `cargo run` is among its ancestors.
 */
export const SET_BY_CARGO: NamePatterns = [
  ...['CARGO', 'CARGO_MANIFEST_*', 'CARGO_PKG_*', 'CARGO_CRATE_NAME', 'CARGO_BIN_*', 'CARGO_PRIMARY_PACKAGE'],
  ...['CARGO_CFG_*', 'CARGO_FEATURE_*', 'CARGO_TARGET_TMPDIR', 'CARGO_RUSTC_CURRENT_DIR', 'CARGO_SBOM_PATH'],
  ...['CARGO_MAKEFLAGS', 'OUT_DIR'],
];
/**
 * Variables that do not change a build. We override them, or they only affect cargo's folders, its messages, the
 * network or a run.
 */
const IRRELEVANT: NamePatterns = [
  ...['CARGO_TARGET_DIR', 'CARGO_BUILD_TARGET', 'CARGO_BUILD_TARGET_DIR', 'CARGO_BUILD_BUILD_DIR', 'CARGO_BUILD_JOBS'],
  ...['CARGO_HOME', 'CARGO_TERM_*', 'CARGO_NET_*', 'CARGO_HTTP_*', 'CARGO_LOG*', 'CARGO_REGISTR*_TOKEN'],
  ...['RUST_*', 'RUSTUP_*', 'RUSTDOC*', 'RUSTC_WORKSPACE_WRAPPER'],
];
const FOR_BUILD: NamePatterns = [
  ...['CARGO_*', 'RUST*'],
  ...[...SET_BY_CARGO, ...IRRELEVANT].map((pattern) => `!${pattern}`),
];
const FOR_RESOLVING: NamePatterns = ['CARGO_RESOLVER_*', 'CARGO_REGISTRIES_*_INDEX', 'CARGO_SOURCE_*'];

/** Cargo's own settings for a folder: its configuration files and its variables. */
export interface CargoConfig {
  /** Undefined for a user who has no home. */
  readonly home: string | undefined;
  /** In order of precedence, highest first. */
  readonly files: readonly ConfigFile[];
  /** The settings that go into the cache key for resolving crates. */
  readonly forResolving: string;
  /**
   * The settings that go into a build's cache key, including the files that they name, such as a wrapper or a linker.
   */
  readonly forBuild: string;
  /** The values of the build settings, which may be options for rustc. */
  readonly words: readonly string[];
  /** The checks and the kind of panic that the settings choose for the dev profile. */
  readonly devProfile: TomlData;
}

export interface ConfigFile {
  /** The folder that the file's relative paths start from. */
  readonly base: string;
  readonly data: TomlData;
}

export function readCargoConfig(script: Script, probe: Probe): CargoConfig {
  const { directory } = script;
  const ofLine = otherToolOfScript(script)?.variables;
  const variables = { ...probe.context.variables, ...ofLine };
  const chosen = ofLine?.CARGO_HOME ?? probe.variable('CARGO_HOME');
  const userHome = chosen ? undefined : homeOf({ HOME: probe.variable('HOME') });
  const home = chosen ? probe.absolute(chosen) : userHome && join(userHome, '.cargo');
  const paths = new Set(
    [...placesAbove(directory, ['.cargo']), ...(home ? [home] : [])].flatMap((folder) =>
      ['config', 'config.toml'].map((name) => join(folder, name)),
    ),
  );
  const identities: string[] = [];
  const read = (path: string, depth: number): ConfigFile[] => {
    const identity = probe.identity(path);
    if (!identity || depth > 16) return [];
    identities.push(identity);
    // Cargo itself reports a file that cannot be parsed.
    const data = attempt(() => parse(readFileSync(path, 'utf8'))) ?? {};
    const included = [data.include ?? []].flat().map((item) => String(isTable(item) ? item.path : item));
    const others = included.reverse().flatMap((name) => read(resolve(dirname(path), name), depth + 1));
    return [{ base: dirname(dirname(path)), data }, ...others];
  };
  const files = [...paths].flatMap((path) => read(path, 0));

  const isForBuild = matcherOf(FOR_BUILD);
  const values = Object.entries(variables).flatMap(([name, value]) => (isForBuild(name) && value) || []);
  const sources = [
    { base: directory, words: values },
    ...files.map(({ base, data }) => ({ base, words: textsIn([data.build, data.target, data.host, data.profile]) })),
  ];
  const named = sources.flatMap(({ base, words }) => watchNamed(words, base, { inputs: probe, startedAt: Date.now() }));
  const relative = files.filter(hasRelativePaths).map(({ base }) => base);
  return {
    home,
    files,
    forResolving: JSON.stringify([identities, relative, probe.variables(FOR_RESOLVING), ofLine]),
    forBuild: JSON.stringify([
      identities,
      relative,
      probe.variables(FOR_BUILD),
      named.map((file) => probe.identity(file)),
    ]),
    devProfile: readDevProfile(files, variables),
    words: sources.flatMap(({ words }) => words),
  };
}

function readDevProfile(files: readonly ConfigFile[], variables: Variables): TomlData {
  const settingOf = (key: string): unknown => {
    const text = variables[`CARGO_PROFILE_DEV_${key.toUpperCase().replace('-', '_')}`];
    if (text !== undefined) return key === 'panic' ? text : text === 'true';
    return files.map(({ data }) => tableAt(tableAt(data, 'profile'), 'dev')[key]).find((value) => value !== undefined);
  };
  const entries = ['debug-assertions', 'overflow-checks', 'panic'].map((key) => [key, settingOf(key)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/**
 * Whether a file's settings may depend on its folder. Only then does the folder go into the key, so that users with
 * different homes can otherwise share a build.
 */
function hasRelativePaths({ data }: ConfigFile): boolean {
  return (
    ['patch', 'paths', 'env', 'build', 'target'].some((key) => key in data) ||
    /"(directory|local-registry)"/.test(JSON.stringify(data))
  );
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return Array.isArray(value) || isTable(value) ? Object.values(value).flatMap(textsIn) : [];
}

/**
 * The folders of the crates that `paths`, `[patch]` and `[replace]` name, whether or not those overrides are in use.
 */
export function overridingFolders({ base, data }: ConfigFile): string[] {
  const patches = [...Object.values(tableAt(data, 'patch')), data.replace].filter(isTable).flatMap(Object.values);
  return textsIn([data.paths, patches.filter(isTable).map(({ path }) => path)]).map((path) => resolve(base, path));
}
