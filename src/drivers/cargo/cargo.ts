import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixedVariables } from '../../plan/command.ts';
import { prepareByProfile } from '../../prepare/by-profile.ts';
import { type Job, optionTexts, type Prepared } from '../../prepare/job.ts';
import type { PlacedCopy, Profile } from '../../profile/profile.ts';
import { formatConcerns } from '../../script/concern.ts';
import { findLock } from '../../script/lock-file.ts';
import type { Driver } from '../driver.ts';
import { exportProgram, plain } from '../plain.ts';
import { ensurePackage } from './build.ts';
import { Crates, editionOf } from './crates.ts';
import { type Embedded, readEmbedded } from './embedded.ts';
import { checkManifest, SOURCE_NAME, tableAt } from './manifest.ts';
import { linkNeighbours } from './neighbours.ts';
import { namesRustScript, packageNameOf, rustScriptVariables, withMain } from './rust-script.ts';
import { findCargo, findToolchain } from './toolchain.ts';

const NO_MANIFEST: Embedded = { dialect: 'cargo', data: {}, lines: [], code: '' };

/** Rust: by cargo for a script that holds a manifest, else by rustc as the profile says. */
export const cargo: Driver = {
  locate: plain.locate,
  check(profile, job) {
    plain.check(profile, job);
    const embedded = readEmbedded(job.script);
    if (embedded) findCargo(embedded, job);
    return embedded ? checkManifest(embedded, job.script) : [];
  },
  async prepare(profile, job) {
    const { script } = job;
    const embedded = readEmbedded(script);
    const isForRustScript = embedded ? embedded.dialect === 'rust-script' : namesRustScript(script);
    const variables = isForRustScript || script.bytes.includes('"RUST_SCRIPT_') ? rustScriptVariables(script) : {};
    const written = embedded?.code ?? script.bytes.toString('latin1');
    const code = isForRustScript ? withMain(written) : written;
    const { command, ...rest } = await (embedded
      ? prepareByCargo(embedded, code, variables, profile, job)
      : prepareByRustc(code, variables, profile, job));
    return { ...rest, command: { ...command, parts: [...command.parts, ...fixedVariables(variables)] } };
  },
  export: (profile, job) => exportProgram(cargo, profile, job),
  libraries: (profile, job) => new Crates(readEmbedded(job.script) ?? NO_MANIFEST, profile, job),
};

function prepareByRustc(
  code: string,
  variables: Record<string, string>,
  profile: Profile,
  job: Job,
): Promise<Prepared> {
  const { script, probe } = job;
  findLock(script, { ecosystem: 'cargo', requested: [] }, probe);
  const bytes = Buffer.from(code, 'latin1');
  const copyName = bytes.equals(script.bytes) ? profile.copyName : 'script.rs';
  const placeCopy = (scratch: string, content: Buffer): PlacedCopy => {
    const { folder, realPathOf } = linkNeighbours(join(scratch, 'beside'), script.directory, code);
    const source = join(folder, SOURCE_NAME);
    writeFileSync(source, content);
    return { source, words: ['--remap-path-prefix', `${folder}=${script.directory}`], realPathOf };
  };
  return prepareByProfile(
    { ...profile, copyName, build: profile.build && { ...profile.build, variables, placeCopy } },
    { ...job, script: { ...script, bytes } },
  );
}

async function prepareByCargo(
  embedded: Embedded,
  code: string,
  variables: Record<string, string>,
  profile: Profile,
  job: Job,
): Promise<Prepared> {
  const warnings = formatConcerns(checkManifest(embedded, job.script));
  const crates = await new Crates(embedded, profile, job).find();
  const toolchain = await findToolchain(profile, job);
  const wanted = String(tableAt(embedded.data, 'package').name ?? packageNameOf(job.script));
  const name = crates.libraries.some((crate) => crate.name === wanted) ? `${wanted}-script` : wanted;
  // rustc takes an edition only once, so that of the header goes into the manifest.
  const words = optionTexts(job).flatMap((word) => (word.startsWith('--edition=') ? word.split('=') : word));
  const edition =
    words.find((_, index) => words[index - 1] === '--edition') ?? editionOf(embedded, toolchain.newestEdition);
  const options = words.filter((word, index) => word !== '--edition' && words[index - 1] !== '--edition');
  const built = { embedded, name, edition, code, crates, toolchain, options, variables, warnings };
  const prepared = await prepareByProfile(profile, job, () => ensurePackage(built, job));
  return { ...prepared, libraries: crates.libraries.map(({ name: crate, version }) => ({ name: crate, version })) };
}
