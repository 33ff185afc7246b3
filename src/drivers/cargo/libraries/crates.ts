import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parse, stringify } from 'smol-toml';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { checksumMismatch, findLock, type Lock, type LockedLibrary, outdatedLock } from '../../../script/lock-file.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { Failure } from '../../../system/failure.ts';
import { uniqueSuffix } from '../../../system/files.ts';
import { blamesNetwork } from '../../../system/network.ts';
import type { Lockable } from '../../driver.ts';
import { overridingFolders } from '../build/config.ts';
import { type Cargo, openCargo, runCargo } from '../build/run-cargo.ts';
import { watchManifest, watchVendored } from '../inputs/crates.ts';
import { type EmbeddedManifest, lineOf } from '../script/embedded-manifest.ts';
import { describeRequests, SOURCE_NAME, tableAt, versionOf, writeManifest } from '../script/manifest.ts';
import { findMoved, withMoveUndone } from './kept-versions.ts';

/** Cargo's name for its default registry, whichever mirror serves it. A lock of ours leaves it out. */
const DEFAULT_SOURCE = 'registry+https://github.com/rust-lang/crates.io-index';
/** The source that a lock of ours gives a crate in a local folder, where cargo's gives none. */
export const LOCAL_SOURCE = 'path';
/** Resolving does not depend on the script's name, so scripts with one manifest share the result. */
const PLACEHOLDER_NAME = 'shebang-run-script';

/** The crates of a script's manifest, resolved as a lock whether or not the script has one. */
export class Crates implements Lockable {
  readonly ecosystem = 'cargo';
  readonly requested: readonly string[];
  readonly #embedded: EmbeddedManifest;
  readonly #profile: Profile;
  readonly #job: Job;
  #cargo: Promise<Cargo> | undefined;

  constructor(embedded: EmbeddedManifest, profile: Profile, job: Job) {
    this.requested = describeRequests(embedded);
    this.#embedded = embedded;
    this.#profile = profile;
    this.#job = job;
  }

  openCargo(): Promise<Cargo> {
    this.#cargo ??= openCargo(this.#embedded, this.#profile, this.#job);
    return this.#cargo;
  }

  /** `isRenewed` sets aside what was resolved earlier. */
  find(isRenewed = false): Promise<Lock> {
    const lock = findLock(this.#job.script, this, this.#job.probe);
    return lock?.requested.length ? this.#ask(lock, true, '') : this.#ask(undefined, false, '', isRenewed);
  }

  async resolve(earlier: Lock | undefined): Promise<Lock> {
    let lock = await this.#ask(earlier, false, uniqueSuffix());
    if (!earlier) return lock;
    for (const moved of findMoved(earlier, lock)) {
      const undone = await this.#ask(withMoveUndone(earlier, lock, moved), false, uniqueSuffix()).catch(
        (error: unknown) => (error instanceof Failure ? lock : Promise.reject(error)),
      );
      if (findMoved(earlier, undone).length < findMoved(earlier, lock).length) lock = undone;
    }
    return lock;
  }

  async verify(lock: Lock): Promise<void> {
    // The second leaves in the cache what a run will ask for.
    for (const cacheSalt of [uniqueSuffix(), '']) await this.#ask(lock, true, cacheSalt);
  }

  async #ask(given: Lock | undefined, isLocked: boolean, cacheSalt: string, isRenewed = false): Promise<Lock> {
    const [embedded, job] = [this.#embedded, this.#job];
    const cargo = await this.openCargo();
    const { toolchain, settings } = cargo;
    const edition = editionOf(embedded, toolchain.newestEdition);
    const manifest = writeManifest(embedded, { name: PLACEHOLDER_NAME, edition }, job.script.directory);
    const seed = given ? writeCargoLock(given, PLACEHOLDER_NAME, versionOf(embedded)) : '';
    const build = async (context: BuildContext): Promise<Lock> => {
      const { scratch: folder } = context;
      writeFileSync(join(folder, 'Cargo.toml'), manifest);
      writeFileSync(join(folder, SOURCE_NAME), '');
      if (seed) writeFileSync(join(folder, 'Cargo.lock'), seed);
      const words = ['metadata', '--format-version=1', `--filter-platform=${toolchain.host}`];
      let result = await runCargo([...words, ...(isLocked ? ['--locked'] : [])], cargo, folder, context);
      // Cargo's lock also notes what does not bear on the crates, such as a patch that is not used.
      if (isLocked && !result.succeeded && result.stderr.includes('--locked')) {
        result = await runCargo(words, cargo, folder, context);
        if (!result.succeeded || describe(readCargoLock(folder)) !== describe(given))
          throw outdatedLock(job.script, 'cargo needs other crates');
      }
      if (!result.succeeded) throw this.#explain(result.stderr.replaceAll(folder, '.'), isLocked);
      const { packages }: { packages: { name: string; source: string | null; manifest_path: string }[] } = JSON.parse(
        result.stdout,
      );
      const local = packages.filter(({ name, source }) => !source && name !== PLACEHOLDER_NAME);
      const overriding = [{ base: job.script.directory, data: embedded.data }, ...settings.files].flatMap(
        overridingFolders,
      );
      for (const crate of [...local.map(({ manifest_path }) => dirname(manifest_path)), ...overriding])
        watchManifest(crate, context);
      for (const { source, manifest_path } of packages) if (source) watchVendored(dirname(manifest_path), context);
      return { ecosystem: this.ecosystem, requested: this.requested, ...readCargoLock(folder) };
    };
    // Cargo prefers crates that this rustc can compile.
    const environment = [toolchain.version, settings.forResolving];
    const key = ['crates', manifest, seed, JSON.stringify([isLocked, cacheSalt, this.requested, environment])];
    return (await ensureEntry({ activity: 'asking cargo for crates', key, isRenewed, build }, job.probe)).result;
  }

  #explain(output: string, isLocked: boolean): Failure {
    const { script } = this.#job;
    // An excerpt would show our manifest, not the script's.
    const message = output
      .slice(Math.max(0, output.search(/^error\b/m)))
      .replace(/^\s*(-->|\d* *\|).*/gm, '')
      .replace(/^error: /, '')
      .replace('manifest at `./Cargo.toml`', 'the manifest')
      .replace(/\s*Caused by:/g, ':')
      .replace(/\s+/g, ' ')
      .trim();
    const mismatch = /checksum (?:for|of) `([^`]+)`/.exec(message)?.[1];
    if (isLocked && mismatch) return checksumMismatch(script, mismatch.replace(/ \(.*/, ''));
    if (isLocked && /failed to parse lock file/.test(message)) return outdatedLock(script, 'cargo needs other crates');
    const excerpted = [...output.matchAll(/^\s*\d+ \| ([\w-]+)/gm)];
    const names = [...message.matchAll(/`([\w-]+)[^`]*`/g), ...excerpted].map(([, name = '']) => name);
    // A crate, a feature or a folder may be called `x509` or `timeout`.
    const causes = output
      .split(/^Caused by:/m)
      .slice(1)
      .join('')
      .replace(/`[^`]*`|\S*\/\S*/g, '');
    const placeholder = new RegExp(`package \`${PLACEHOLDER_NAME}[^\`]*\``, 'g');
    return new LocatedFailure(
      { path: script.path, line: lineOf(this.#embedded, names) },
      `cargo failed: ${message.replace(placeholder, () => basename(script.path))}`,
      blamesNetwork(causes) || /--offline|offline mode/.test(message)
        ? "Check the network, and the proxy and offline settings in cargo's config.toml and on line 1."
        : "Correct the manifest, or cargo's config.toml if the message names it.",
    );
  }
}

export function editionOf({ data, dialect, edition }: EmbeddedManifest, newest: string): string {
  return String(tableAt(data, 'package').edition ?? edition ?? (dialect === 'cargo' ? newest : '2021'));
}

export function writeCargoLock({ root = '', libraries }: Lock, name: string, version: string): string {
  const crates = libraries.map(({ source = DEFAULT_SOURCE, ...crate }) =>
    source === LOCAL_SOURCE ? crate : { ...crate, source },
  );
  // The two formats differ only in how they spell the address of a git repository, and an older cargo knows no 4.
  const format = libraries.some(({ source }) => source?.includes('%')) ? 4 : 3;
  return stringify({
    version: format,
    package: [...crates, { name, version, dependencies: root.split('\n').filter(Boolean) }],
  });
}

function describe(lock: Pick<Lock, 'libraries'> | undefined): string | undefined {
  return lock?.libraries
    .map(({ name, version, source, checksum }) => [name, version, source, checksum].join())
    .sort()
    .join('\n');
}

function readCargoLock(folder: string): Pick<Lock, 'root' | 'libraries'> {
  const crates = parse(readFileSync(join(folder, 'Cargo.lock'), 'utf8')).package as unknown as LockedLibrary[];
  const libraries = crates
    .filter(({ name }) => name !== PLACEHOLDER_NAME)
    .map(({ name, version, source = LOCAL_SOURCE, ...rest }) => ({
      name,
      version,
      ...(source !== DEFAULT_SOURCE && { source }),
      ...rest,
    }));
  return {
    root: `${crates.find(({ name }) => name === PLACEHOLDER_NAME)?.dependencies?.join('\n') ?? ''}\n`,
    libraries,
  };
}
