import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'smol-toml';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import type { TomlData } from '../../../profile/table.ts';
import type { LockedLibrary } from '../../../script/lock-file.ts';
import type { Script } from '../../../script/read-script.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { attempt, uniqueSuffix } from '../../../system/files.ts';
import {
  compareSemantic,
  type NamedVersion,
  type NamedVersions,
  type NewerReleases,
  offsetsOf,
} from '../../tooling/releases.ts';
import { type Cargo, openCargo, runCargo } from '../build/run-cargo.ts';
import { type EmbeddedManifest, lineOf, readEmbedded } from '../script/embedded-manifest.ts';
import { DEPENDENCIES, editionOf, tableAt } from '../script/manifest.ts';
import { withoutManifest } from './resolved-package.ts';

/** A crate from a registry, whose requirement is one version after an optional operator. */
interface Requested {
  readonly name: string;
  readonly version: string;
  readonly isPinned: boolean;
  readonly registry: unknown;
}

/** Such as `1`, `=1.0.11` or `~ 0.3.0-rc.1`, but not `1.*` or `>=1, <2`. */
const ONE_VERSION = /^\s*([=^~]?)\s*(\d+(?:\.\d+){0,2}(?:[-+][\w.+-]+)?)\s*$/;

export function cargoVersions(profile: Profile, job: Job): NamedVersions {
  const { script, probe } = job;
  const embedded = readEmbedded(script) ?? withoutManifest(script);
  const requested = readRequested(embedded);
  const libraries = requested.map((crate, index) => locate(crate, index, embedded, script));
  const findNewer = async (): Promise<NewerReleases[]> => {
    // Hide line 1, which may have `--offline`. Cargo would then answer from what it has already downloaded.
    const online = { ...job, script: { ...script, bytes: Buffer.alloc(0) } };
    const cargo = { ...(await openCargo(embedded, profile, job)), job: online };
    const build = async (context: BuildContext): Promise<NewerReleases[]> => {
      // As in a run, `rust-version` and `resolver` can make cargo prefer crates that this rustc can compile.
      const { 'rust-version': rustVersion, resolver } = tableAt(embedded.data, 'package');
      const own = {
        edition: editionOf(embedded, cargo.toolchain.newestEdition),
        'rust-version': rustVersion,
        resolver,
      };
      const compatible = await resolveEach(requested, '^', own, cargo, context);
      const newest = await resolveEach(requested, '>=', { edition: '2021' }, cargo, context);
      return requested.map(({ version }, index) => compareWith(version, compatible[index], newest[index]));
    };
    const spec = { activity: 'asking cargo for newer versions', key: ['crate versions', uniqueSuffix()], build };
    return (await ensureEntry(spec, probe)).result;
  };
  return { libraries, findNewer };
}

/**
 * Each release is truncated to as many components as `version` has, so `1` is up to date while the major version is 1.
 */
export function compareWith(
  version: string,
  compatible: string | undefined,
  newest: string | undefined,
): NewerReleases {
  const length = version.replace(/[-+].*/, '').split('.').length;
  const ifNewer = (found = ''): string | undefined => {
    const cut = /^([\d.]+)(\+|$)/.exec(found)?.[1]?.split('.').slice(0, length).join('.');
    return cut && compareSemantic(cut, version) > 0 ? cut : undefined;
  };
  // For cargo, the major version is everything up to and including the first non-zero component.
  const majorOf = (text: string): string | undefined => /^(0\.)*\d+/.exec(text)?.[0];
  const last = ifNewer(newest) ?? ifNewer(compatible);
  return { compatible: ifNewer(compatible), newest: last, isNewMajor: !!last && majorOf(last) !== majorOf(version) };
}

function readRequested({ data }: EmbeddedManifest): Requested[] {
  const tablesIn = (key: string): TomlData[] =>
    Object.keys(tableAt(data, key)).map((name) => tableAt(tableAt(data, key), name));
  const patched = tablesIn('patch').flatMap(Object.keys);
  return [data, ...tablesIn('target')]
    .flatMap((table) => DEPENDENCIES.flatMap((kind) => Object.entries(tableAt(table, kind))))
    .flatMap(([key, value]) => {
      const fields: TomlData = typeof value === 'string' ? { version: value } : Object(value);
      const [, operator, version] = ONE_VERSION.exec(String(fields.version)) ?? [];
      const name = String(fields.package ?? key);
      if (!version || fields.path || fields.git || patched.includes(name)) return [];
      return { name, version, isPinned: operator === '=', registry: fields.registry };
    });
}

/**
 * Finds where a version is written. TOML has many spellings, so a 9 is put before each match of the version in turn,
 * until the parsed manifest shows the changed version for this crate.
 */
function locate(
  { name, version, isPinned }: Requested,
  index: number,
  embedded: EmbeddedManifest,
  script: Script,
): NamedVersion {
  const { path } = script;
  const lines = script.bytes.toString().split('\n');
  for (const [row, text] of lines.entries()) {
    if (row > 0 && !embedded.lines[row]) continue;
    const occurrence = offsetsOf(version, text).findIndex((at) => {
      const bytes = Buffer.from(lines.with(row, `${text.slice(0, at)}9${text.slice(at)}`).join('\n'));
      const changed = attempt(() => readEmbedded({ ...script, bytes }));
      return changed && readRequested(changed)[index]?.version === `9${version}`;
    });
    if (occurrence >= 0)
      return { path, line: row + 1, name, version, isPinned, place: { text, occurrences: [occurrence] } };
  }
  return { path, line: lineOf(embedded, [name]), name, version, isPinned, place: 'the version is not written out' };
}

/**
 * The version that cargo picks for each crate. Each crate gets a package of its own, since a script may name a crate
 * twice.
 */
async function resolveEach(
  requested: readonly Requested[],
  operator: string,
  settings: TomlData,
  cargo: Cargo,
  context: BuildContext,
): Promise<(string | undefined)[]> {
  const root = join(context.scratch, uniqueSuffix());
  const write = (folder: string, name: string, content: TomlData): void => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'lib.rs'), '');
    const manifest = { package: { ...settings, name, version: '0.0.0' }, lib: { path: 'lib.rs' }, ...content };
    writeFileSync(join(folder, 'Cargo.toml'), stringify(manifest));
  };
  const members = requested.map(({ name, version, registry }, index) => {
    const member = `shebang-run-${index}`;
    write(join(root, member), member, { dependencies: { [name]: { version: operator + version, registry } } });
    return member;
  });
  write(root, 'shebang-run-script', { workspace: { members } });
  const { succeeded, stderr } = await runCargo(['generate-lockfile'], cargo, root, context, {
    CARGO_NET_OFFLINE: 'false',
  });
  if (!succeeded) {
    const message = stderr
      .slice(Math.max(0, stderr.search(/^error\b/m)))
      .replace(/^error: | as a dependency of package `.*`|required by package `.*`/g, '')
      .replace(/\s*Caused by:/g, ':');
    const line = lineOf(cargo.embedded, message.match(/(?<=`)[\w-]+/g) ?? []);
    const advice = "Check the crate's name and version, the network, and cargo's config.toml.";
    throw new LocatedFailure(
      { path: cargo.job.script.path, line },
      `cargo failed: ${message.replace(/\s+/g, ' ').trim()}`,
      advice,
    );
  }
  const crates = parse(readFileSync(join(root, 'Cargo.lock'), 'utf8')).package as unknown as LockedLibrary[];
  return members.map((member) => {
    // A Cargo.lock omits a dependency's version if only one version of the crate is locked.
    const [name, version] = crates.find((crate) => crate.name === member)?.dependencies?.[0]?.split(' ') ?? [];
    return version ?? crates.find((crate) => crate.name === name)?.version;
  });
}
