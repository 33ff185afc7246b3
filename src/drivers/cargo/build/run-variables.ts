import { resolve } from 'node:path';
import { isTable } from '../../../profile/table.ts';
import { attempt } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { tableAt, versionOf } from '../script/manifest.ts';
import { type Cargo, findCargo } from './run-cargo.ts';

const LOADER_PATH = process.platform === 'darwin' ? 'DYLD_FALLBACK_LIBRARY_PATH' : 'LD_LIBRARY_PATH';
const PACKAGE_KEYS = [
  'authors',
  'description',
  'homepage',
  'repository',
  'license',
  'license-file',
  'rust-version',
  'readme',
];

/**
 * The variables that `cargo run` gives a program: the `[env]` table of cargo's settings, and facts about the package.
 */
export function cargoRunVariables(cargo: Cargo, name: string): Record<string, string> {
  const { embedded, job } = cargo;
  const own = tableAt(embedded.data, 'package');
  const version = versionOf(embedded);
  const [, major, minor, patch, pre] = /^(\d+)\.(\d+)\.(\d+)(?:-([^+]*))?/.exec(version) ?? [];
  const fields = {
    ...Object.fromEntries(PACKAGE_KEYS.map((key) => [key, own[key] || ''])),
    ...{ name, version, 'version-major': major, 'version-minor': minor, 'version-patch': patch, 'version-pre': pre },
  };
  const program = attempt(() => findCargo(embedded, job));
  return {
    ...configuredVariables(cargo),
    ...Object.fromEntries(
      Object.entries(fields).map(([key, value]) => [
        `CARGO_PKG_${key.toUpperCase().replaceAll('-', '_')}`,
        [value ?? ''].flat().join(':'),
      ]),
    ),
    ...(program && { CARGO: program }),
    CARGO_MANIFEST_DIR: job.script.directory,
    CARGO_MANIFEST_PATH: job.script.path,
  };
}

/** The variables of the `[env]` table. A value from the caller's environment wins, unless the setting has `force`. */
function configuredVariables({ settings, job: { probe } }: Cargo): Record<string, string> {
  const entries = settings.files.toReversed().flatMap(({ base, data }) =>
    Object.entries(tableAt(data, 'env')).map(([name, setting]) => {
      const { value, force, relative } = isTable(setting) ? setting : { value: setting, force: false, relative: false };
      return [name, { value: relative ? resolve(base, String(value)) : String(value), force }] as const;
    }),
  );
  return Object.fromEntries(
    [...new Map(entries)].flatMap(([name, { value, force }]) =>
      force || probe.variable(name) === undefined ? [[name, value]] : [],
    ),
  );
}

export function loaderVariables(folders: readonly string[], probe: Probe): Record<string, string> {
  if (folders.length === 0) return {};
  return { [LOADER_PATH]: [...folders, probe.variable(LOADER_PATH) || []].flat().join(':') };
}
