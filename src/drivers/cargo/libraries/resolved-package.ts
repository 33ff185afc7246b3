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
  /** The manifest has absolute paths, and no `[[bin]]` table. */
  readonly manifest: TomlTable;
  readonly lock: string;
  /** Options for rustc. */
  readonly options: readonly string[];
  /** The variables that line 1 sets, and RUSTUP_TOOLCHAIN if line 1 names an installed toolchain. */
  readonly variables: Readonly<Record<string, string>>;
}

/** An empty manifest that builds a script as the Rust profile does: with edition 2021, and without debug checks. */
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
  // For a script that is merely open in an editor, rustc is not started, because a rust-toolchain file beside the
  // script could make rustup download a toolchain.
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
 * The text that rustc gets, decoded as Latin-1 to keep every byte, with no line moved. Undefined if only rustc can tell
 * whether the script is a whole program or the body of main.
 */
export function rustSourceOf(script: Script): string | undefined {
  const embedded = readEmbedded(script);
  if (embedded?.dialect !== 'rust-script') return embedded?.code ?? script.bytes.toString('latin1');
  const [asWritten, asBody] = candidateSourcesOf(embedded.code);
  if (asBody === undefined) return asWritten;
  return /\bmain\b/.test(embedded.code.replace(/\/\/.*/g, '')) ? undefined : asBody;
}
