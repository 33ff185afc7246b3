import { parse, type TomlTable } from 'smol-toml';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import type { Script } from '../../../script/read-script.ts';
import { CacheMiss } from '../../../system/failure.ts';
import { findToolchain } from '../build/toolchain.ts';
import { type EmbeddedManifest, readEmbedded } from '../script/embedded-manifest.ts';
import { withChosenAsDefault } from '../script/features.ts';
import { describeRequests, versionOf, writeManifest } from '../script/manifest.ts';
import { identifyPackage } from '../script/package-identity.ts';
import { candidateSourcesOf } from '../script/rust-script.ts';
import { writeCargoLock } from './cargo-lock.ts';
import { Crates } from './crates.ts';

/** A script as an ordinary package, whether or not it has a manifest. */
export interface ResolvedPackage {
  readonly name: string;
  /** Its paths are absolute, and it names no program. */
  readonly manifest: TomlTable;
  readonly lock: string;
  /** For rustc. */
  readonly options: readonly string[];
  /** What line 1 sets, and what picks its toolchain. */
  readonly variables: Readonly<Record<string, string>>;
}

/** rustc alone, like rust-script, assumes the edition of 2021 and leaves the checks out. */
export function withoutManifest({ bytes }: Script): EmbeddedManifest {
  return {
    dialect: 'rust-script',
    hasChecks: false,
    features: [],
    data: {},
    lines: [],
    code: bytes.toString('latin1'),
  };
}

export async function resolvePackage(embedded: EmbeddedManifest, profile: Profile, job: Job): Promise<ResolvedPackage> {
  const { script } = job;
  const crates =
    describeRequests(embedded).length > 0
      ? await new Crates(embedded, profile, job).find()
      : { ecosystem: 'cargo' as const, requested: [], libraries: [] };
  // An editor that has only opened a script may not ask rustc, which a file beside it could have rustup download.
  const toolchain = await findToolchain(profile, job).catch((error: unknown) =>
    error instanceof CacheMiss ? undefined : Promise.reject(error),
  );
  const { options, ...identity } = identifyPackage(embedded, crates, toolchain?.newestEdition ?? '2024', job);
  const { name } = identity;
  const { bin, ...manifest } = parse(writeManifest(embedded, identity, script.directory));
  if (embedded.features.length > 0) manifest.features = withChosenAsDefault(embedded);
  const lock = writeCargoLock(crates, name, versionOf(embedded));
  return { name, manifest, lock, options, variables: toolchain?.variables ?? {} };
}

/**
 * The text that rustc gets, in Latin-1 for bytes, with no line moved. Undefined where only rustc can tell whether it is
 * a program or the body of one.
 */
export function rustSourceOf(script: Script): string | undefined {
  const embedded = readEmbedded(script);
  if (embedded?.dialect !== 'rust-script') return embedded?.code ?? script.bytes.toString('latin1');
  const [asWritten, asBody] = candidateSourcesOf(embedded.code);
  if (asBody === undefined) return asWritten;
  return /\bmain\b/.test(embedded.code.replace(/\/\/.*/g, '')) ? undefined : asBody;
}
