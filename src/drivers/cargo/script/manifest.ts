import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stringify } from 'smol-toml';
import { isTable, type TomlData } from '../../../profile/table.ts';
import type { Script } from '../../../script/read-script.ts';
import type { Warning } from '../../../script/warning.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { type EmbeddedManifest, lineOf } from './embedded-manifest.ts';

export const SOURCE_NAME = 'shebang-run-script.rs';

const FOR_OTHER_TARGETS = ['workspace', 'lib', 'bin', 'example', 'test', 'bench'];
const DISCOVERY = ['autobins', 'autoexamples', 'autotests', 'autobenches'];
export const DEPENDENCIES: readonly string[] = ['dependencies', 'build-dependencies', 'dev-dependencies'];
const KNOWN = [
  ...DEPENDENCIES,
  'package',
  'features',
  'target',
  'patch',
  'replace',
  'profile',
  'lints',
  'hints',
  'badges',
  'cargo-features',
];

export function tableAt(data: TomlData, key: string): TomlData {
  const value = data[key];
  return isTable(value) ? value : {};
}

/** Refuses what cargo refuses in a script, and returns a warning for each key that cargo would ignore. */
export function checkManifest(embedded: EmbeddedManifest, { path }: Script): Warning[] {
  const { data, dialect } = embedded;
  const inPackage = ['workspace', 'links', 'autolib', ...DISCOVERY, ...(dialect === 'cargo' ? ['build'] : [])];
  const refused =
    FOR_OTHER_TARGETS.find((key) => key in data && !(key === 'workspace' && dialect === 'rust-script')) ??
    inPackage.find((key) => key in tableAt(data, 'package'));
  if (refused) {
    throw new LocatedFailure(
      { path, line: lineOf(embedded, [refused]) },
      `a script's manifest cannot have ${refused}`,
      'Remove it: a script is one program, in no workspace.',
    );
  }
  // Cargo would reject a bad name only during the build, with a message that shows our manifest.
  const { name = 'script' } = tableAt(data, 'package');
  if (!/^[\p{XID_Start}_][\p{XID_Continue}:-]*$/u.test(String(name))) {
    const advice = 'Start it with a letter, and use only letters, digits, - and _.';
    throw new LocatedFailure({ path, line: lineOf(embedded, ['name']) }, `a package cannot be named "${name}"`, advice);
  }
  const unknown = Object.keys(data).filter((key) => !KNOWN.includes(key) && key !== 'workspace');
  return unknown.map((key) => ({
    path,
    line: lineOf(embedded, [key]),
    problem: `${key} is ignored, because a manifest has no such key`,
  }));
}

/** One line for each manifest entry that affects which crates are needed. */
export function describeRequests({ data }: EmbeddedManifest): string[] {
  const spell = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(spell).sort().join(', ')}]`;
    return isTable(value)
      ? `{ ${Object.keys(value)
          .sort()
          .map((key) => `${key} = ${spell(value[key])}`)
          .join(', ')} }`
      : String(value);
  };
  return [...DEPENDENCIES, 'target', 'patch', 'replace', 'features']
    .flatMap((table) =>
      Object.entries(tableAt(data, table)).map(
        ([name, value]) => `${table === 'dependencies' ? '' : `${table}.`}${name} = ${spell(value)}`,
      ),
    )
    .sort();
}

export interface PackageIdentity {
  readonly name: string;
  readonly edition: string;
  /** The names of the crates in local folders. They get the checks that the script gets. */
  readonly local?: readonly string[];
  /** An option asks for debugging information, which a release build would strip. */
  readonly keepsSymbols?: boolean;
}

export function editionOf({ data, dialect, edition }: EmbeddedManifest, newest: string): string {
  return String(tableAt(data, 'package').edition ?? edition ?? (dialect === 'cargo' ? newest : '2021'));
}

export function versionOf({ data, dialect }: EmbeddedManifest): string {
  return String(tableAt(data, 'package').version ?? (dialect === 'cargo' ? '0.0.0' : '0.1.0'));
}

/** The Cargo.toml of a package whose one program is the script. */
export function writeManifest(embedded: EmbeddedManifest, identity: PackageIdentity, directory: string): string {
  const { name, edition } = identity;
  const { data } = embedded;
  const own = tableAt(data, 'package');
  const known = Object.fromEntries(Object.entries(data).filter(([key]) => KNOWN.includes(key)));
  return stringify({
    ...withAbsolutePaths(embedded.isTest ? withTestCrates(known) : known, directory),
    package: {
      ...own,
      ...Object.fromEntries(DISCOVERY.map((key) => [key, false])),
      // `autolib` is set only when needed, because an older cargo warns about this key.
      ...(existsSync(join(directory, 'src/lib.rs')) && { autolib: false }),
      build: typeof own.build === 'string' && resolve(directory, own.build),
      name,
      version: versionOf(embedded),
      edition,
    },
    bin: [{ name, path: SOURCE_NAME }],
    workspace: {},
    profile: { release: releaseProfile(embedded, identity) },
  });
}

/** Tests are built as the package's program, so the dev-dependencies must become ordinary dependencies. */
function withTestCrates(table: TomlData): TomlData {
  const targets = tableAt(table, 'target');
  return {
    ...table,
    dependencies: { ...tableAt(table, 'dev-dependencies'), ...tableAt(table, 'dependencies') },
    ...('target' in table && {
      target: Object.fromEntries(Object.keys(targets).map((name) => [name, withTestCrates(tableAt(targets, name))])),
    }),
  };
}

/** Crates are optimised in the same way for all scripts. A script written for cargo keeps the dev profile's checks. */
function releaseProfile(
  { data, hasChecks }: EmbeddedManifest,
  { name, local = [], keepsSymbols }: PackageIdentity,
): TomlData {
  const profiles = tableAt(data, 'profile');
  const own = { ...(hasChecks && tableAt(profiles, 'dev')), ...tableAt(profiles, 'release') };
  const keys = ['debug-assertions', 'overflow-checks'].filter((key) => hasChecks && !(key in own));
  const checks = Object.fromEntries(keys.map((key) => [key, true]));
  return {
    'opt-level': 2,
    incremental: true,
    'codegen-units': 16,
    ...own,
    package: {
      ...Object.fromEntries(local.map((crate) => [crate, checks])),
      [name]: { ...checks, ...(keepsSymbols && { strip: false }) },
      ...tableAt(own, 'package'),
    },
  };
}

/**
 * Resolves each `path` value. Directly in a table of dependencies (`isList`), the key `path` is the name of a crate.
 */
function withAbsolutePaths(table: TomlData, directory: string, isList = false): TomlData {
  const convert = (key: string, value: unknown): unknown => {
    if (isTable(value)) return withAbsolutePaths(value, directory, DEPENDENCIES.includes(key));
    return key === 'path' && typeof value === 'string' && !isList ? resolve(directory, value) : value;
  };
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, convert(key, value)]));
}
