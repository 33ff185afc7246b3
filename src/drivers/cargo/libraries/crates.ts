import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { findLock, type Lock, outdatedLock } from '../../../script/lock-file.ts';
import { Failure } from '../../../system/failure.ts';
import { uniqueSuffix } from '../../../system/files.ts';
import type { Lockable } from '../../driver.ts';
import { overridingFolders } from '../build/config.ts';
import { type Cargo, openCargo, runCargo } from '../build/run-cargo.ts';
import { watchManifest, watchVendored } from '../inputs/crates.ts';
import type { EmbeddedManifest } from '../script/embedded-manifest.ts';
import { describeRequests, editionOf, SOURCE_NAME, versionOf, writeManifest } from '../script/manifest.ts';
import { describeCrates, PLACEHOLDER_NAME, readCargoLock, writeCargoLock } from './cargo-lock.ts';
import { explainFailure } from './explain-failure.ts';
import { findMoved, withMoveUndone } from './kept-versions.ts';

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

  /** The crates for a run. Without a lock, `isRenewed` discards the cached resolution. */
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
    // The first call bypasses the cache. The second call leaves in the cache what a run will ask for.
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
      const metadata = await askMetadata(cargo, isLocked ? given : undefined, context);
      watchPackages(JSON.parse(metadata).packages, cargo, context);
      return { ecosystem: this.ecosystem, requested: this.requested, ...readLockIn(folder) };
    };
    // Cargo prefers crates that this rustc can compile.
    const environment = [toolchain.version, settings.forResolving];
    const key = ['crates', manifest, seed, JSON.stringify([isLocked, cacheSalt, this.requested, environment])];
    return (await ensureEntry({ activity: 'asking cargo for crates', key, isRenewed, build }, job.probe)).result;
  }
}

/** Runs `cargo metadata` on the package in the scratch folder. With `locked`, it fails unless those crates still fit. */
async function askMetadata(cargo: Cargo, locked: Lock | undefined, context: BuildContext): Promise<string> {
  const { script } = cargo.job;
  const { scratch: folder } = context;
  const words = ['metadata', '--format-version=1', `--filter-platform=${cargo.toolchain.host}`];
  let result = await runCargo([...words, ...(locked ? ['--locked'] : [])], cargo, folder, context);
  // `--locked` also fails for changes that affect no crate, such as an unused patch. So retry, and compare the crates.
  if (locked && !result.succeeded && result.stderr.includes('--locked')) {
    result = await runCargo(words, cargo, folder, context);
    if (!result.succeeded || describeCrates(readLockIn(folder)) !== describeCrates(locked))
      throw outdatedLock(script, 'cargo needs other crates');
  }
  if (result.succeeded) return result.stdout;
  throw explainFailure(result.stderr.replaceAll(folder, '.'), locked !== undefined, cargo.embedded, script);
}

/** Guards the manifests of local, overriding and vendored crates. */
function watchPackages(
  packages: readonly { name: string; source: string | null; manifest_path: string }[],
  { embedded, job, settings }: Cargo,
  context: BuildContext,
): void {
  const local = packages.filter(({ name, source }) => !source && name !== PLACEHOLDER_NAME);
  const overriding = [{ base: job.script.directory, data: embedded.data }, ...settings.files].flatMap(
    overridingFolders,
  );
  for (const crate of [...local.map(({ manifest_path }) => dirname(manifest_path)), ...overriding])
    watchManifest(crate, context);
  for (const { source, manifest_path } of packages) if (source) watchVendored(dirname(manifest_path), context);
}

function readLockIn(folder: string): Pick<Lock, 'root' | 'libraries'> {
  return readCargoLock(readFileSync(join(folder, 'Cargo.lock'), 'utf8'));
}
