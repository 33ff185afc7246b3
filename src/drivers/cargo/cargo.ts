import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixedVariables } from '../../plan/command.ts';
import { ensureBuild } from '../../prepare/build.ts';
import { prepareByProfile } from '../../prepare/by-profile.ts';
import type { CompilerRun } from '../../prepare/compiler-run.ts';
import { libraryPathOptions, watchNamed } from '../../prepare/inputs/named.ts';
import type { Job, PreparedCommand } from '../../prepare/job.ts';
import type { SourceCopy } from '../../prepare/source.ts';
import type { Profile } from '../../profile/profile.ts';
import { findLock, type Lock } from '../../script/lock-file.ts';
import { formatWarnings } from '../../script/warning.ts';
import type { Driver } from '../driver.ts';
import { exportProgram, plain } from '../plain.ts';
import { CargoSetupError, ensurePackage } from './build/compile.ts';
import { type Cargo, findCargo } from './build/run-cargo.ts';
import { cargoRunVariables, loaderVariables } from './build/run-variables.ts';
import { placeAmongNeighbours, watchOtherSpellings } from './build/source-copy.ts';
import { askForStandardLibrary, watchStandardLibrary } from './build/toolchain.ts';
import { Crates } from './libraries/crates.ts';
import { withoutManifest } from './libraries/resolved-package.ts';
import { type EmbeddedManifest, readEmbedded } from './script/embedded-manifest.ts';
import { checkManifest } from './script/manifest.ts';
import { identifyPackage } from './script/package-identity.ts';
import { candidateSourcesOf, rustScriptVariables } from './script/rust-script.ts';

type Variables = Readonly<Record<string, string>>;

/** Rust: by cargo for a script that has a manifest, else by rustc as the profile says. */
export const cargo: Driver = {
  locate: plain.locate,
  check(profile, job) {
    plain.check(profile, job);
    const embedded = readEmbedded(job.script);
    if (embedded) findCargo(embedded, job);
    return embedded ? checkManifest(embedded, job.script) : [];
  },
  prepare(profile, job) {
    const { script } = job;
    const embedded = readEmbedded(script);
    const isForRustScript = embedded?.dialect === 'rust-script' || script.bytes.includes('"RUST_SCRIPT_');
    const variables = isForRustScript ? rustScriptVariables(script) : {};
    return embedded ? prepareByCargo(embedded, variables, profile, job) : prepareByRustc(variables, profile, job);
  },
  export: (profile, job) => exportProgram(cargo, profile, job),
  libraries: (profile, job) => new Crates(readEmbedded(job.script) ?? withoutManifest(job.script), profile, job),
};

async function prepareByRustc(variables: Variables, profile: Profile, job: Job): Promise<PreparedCommand> {
  const { script, probe } = job;
  findLock(script, { ecosystem: 'cargo', requested: [] }, probe);
  const placeCopy = (scratch: string, content: Buffer): SourceCopy => {
    const placed = placeAmongNeighbours(join(scratch, 'beside'), script);
    writeFileSync(placed.source, content);
    return placed;
  };
  const compileAndWatch = async (compilerRun: CompilerRun): Promise<void> => {
    const { compile, warnOfUnknownInputs, directory, context } = compilerRun;
    const asking = askForStandardLibrary(compilerRun);
    const files = await compile().finally(() => asking);
    const asked = await asking;
    if (asked.succeeded) watchStandardLibrary(asked.stdout.trim(), context.inputs);
    else warnOfUnknownInputs('rustc --print target-libdir', asked);
    watchOtherSpellings(
      files.filter((file) => file !== script.path),
      context.inputs,
    );
    watchNamed(libraryPathOptions(probe), directory, context);
  };
  const prepared = await prepareByProfile(profile, job, (request) =>
    ensureBuild(request, job, { variables, placeCopy, compile: compileAndWatch }),
  );
  return withVariables(prepared, variables);
}

/**
 * Cargo may be unable to download what it resolved earlier, as when a git commit is gone. A script without a lock is
 * then resolved again.
 */
async function prepareByCargo(
  embedded: EmbeddedManifest,
  variables: Variables,
  profile: Profile,
  job: Job,
): Promise<PreparedCommand> {
  const crates = new Crates(embedded, profile, job);
  const cargo = await crates.openCargo();
  const kept = await crates.find();
  try {
    return await prepareWithCrates(kept, cargo, variables, profile);
  } catch (error) {
    const renewed = error instanceof CargoSetupError ? await crates.find(true) : kept;
    if (JSON.stringify(renewed) === JSON.stringify(kept)) throw error;
    return prepareWithCrates(renewed, cargo, variables, profile);
  }
}

async function prepareWithCrates(
  crates: Lock,
  cargo: Cargo,
  variables: Variables,
  profile: Profile,
): Promise<PreparedCommand> {
  const { embedded, job } = cargo;
  const warnings = formatWarnings(checkManifest(embedded, job.script));
  const identity = identifyPackage(embedded, crates, cargo.toolchain.newestEdition, job);
  const { name } = identity;
  const candidateSources = embedded.dialect === 'rust-script' ? candidateSourcesOf(embedded.code) : [embedded.code];
  const built = { ...identity, cargo, candidateSources, crates, variables, warnings };
  let libraryPath: readonly string[] = [];
  const prepared = await prepareByProfile(profile, job, async () => {
    const { libraryPath: folders, ...files } = await ensurePackage(built);
    libraryPath = folders;
    return files;
  });
  return {
    ...withVariables(prepared, {
      ...(embedded.dialect === 'cargo' && cargoRunVariables(cargo, name)),
      ...cargo.toolchain.variables,
      ...variables,
      ...loaderVariables(libraryPath, job.probe),
    }),
    libraries: crates.libraries.map(({ name: crate, version }) => ({ name: crate, version })),
    sharedLibraries: libraryPath,
  };
}

function withVariables({ command, ...rest }: PreparedCommand, variables: Variables): PreparedCommand {
  return { ...rest, command: { ...command, parts: [...command.parts, ...fixedVariables(variables)] } };
}
