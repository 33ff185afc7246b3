import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type BuildContext, ensureEntry, withToolsEntry } from '../../../cache/entries.ts';
import type { BuildPaths } from '../../../prepare/compiler-run.ts';
import { describeProcessor } from '../../../prepare/inputs/declared.ts';
import { libraryPathOptions, watchNamed } from '../../../prepare/inputs/named.ts';
import { otherToolOfScript } from '../../../script/first-line.ts';
import { checksum, toHex } from '../../../system/checksum.ts';
import { CompileError } from '../../../system/failure.ts';
import { Probe } from '../../../system/probe.ts';
import { writeStderr } from '../../../system/report.ts';
import type { ToolResult } from '../../../system/run-tool.ts';
import { watchCrate, watchSources } from '../inputs/crates.ts';
import { Fingerprints } from '../inputs/fingerprints.ts';
import { macrosMayReadFiles } from '../inputs/macros.ts';
import { LOCAL_SOURCE } from '../libraries/cargo-lock.ts';
import type { EmbeddedManifest } from '../script/embedded-manifest.ts';
import { SOURCE_NAME, tableAt, writeManifest } from '../script/manifest.ts';
import { type BuiltCrate, readCargoMessages } from './messages.ts';
import type { Cargo } from './run-cargo.ts';
import { keepSharedLibraries } from './shared-libraries.ts';
import {
  type CargoWorkspace,
  hasBuildScript,
  inWorkspace,
  type PackageBuild,
  readDepInfoOfScript,
} from './workspace.ts';

export type BuiltPackage = BuildPaths & { readonly libraryPath: readonly string[] };

/** Cargo failed before it started compiling. */
export class CargoSetupError extends CompileError {}

/** Builds a script as a package. Scripts with the same settings share a target folder, so that a crate is compiled once. */
export async function ensurePackage(built: PackageBuild): Promise<BuiltPackage> {
  const { cargo, candidateSources, crates, options, variables } = built;
  const { script, probe } = cargo.job;
  const manifest = writeManifest(withConfiguredProfile(cargo), built, script.directory);
  const processor = describeProcessor([...options, ...cargo.settings.words, JSON.stringify(cargo.toolchain.variables)]);
  const settings = JSON.stringify([
    cargo.toolchain.version,
    cargo.toolchain.variables,
    cargo.settings.forBuild,
    processor,
  ]);
  let warnings = '';
  const build = (context: BuildContext): Promise<BuiltPackage> =>
    withToolsEntry('cargo', context, async (store) => {
      // The settings choose the target folder, because cargo misses some changes, such as an edited linker wrapper.
      const target = join(store, `target-${toHex(checksum(Buffer.from(settings)))}`);
      return inWorkspace(built, manifest, { store, target }, context, async (workspace) => {
        const compiled = await compile(built, workspace);
        warnings = compiled.diagnostics;
        const output = join(context.directory, 'bin', basename(script.path));
        mkdirSync(dirname(output));
        copyFileSync(compiled.executable, output);
        const caches = { target, folder: join(context.directory, 'lib'), toolchain: cargo.toolchain };
        const libraryPath = keepSharedLibraries(output, compiled.crates, caches);
        return { source: script.path, output, build: dirname(output), libraryPath };
      });
    });
  const key = [
    'cargo',
    script.path,
    script.directory,
    manifest,
    settings,
    JSON.stringify([crates, cargo.toolchain, cargo.embedded.features, options, variables]),
    ...candidateSources,
  ];
  const activity = `compiling ${basename(script.path)} and its crates`;
  const { result } = await ensureEntry({ activity, key, script, build }, probe);
  writeStderr(warnings);
  return result;
}

async function compile(
  built: PackageBuild,
  workspace: CargoWorkspace,
): Promise<{ executable: string; crates: BuiltCrate[]; diagnostics: string }> {
  const { cargo, name, candidateSources, options } = built;
  const { script } = cargo.job;
  const { context, copy, folder } = workspace;
  const fingerprints = new Fingerprints(workspace.target, context.inputs.context);
  const local = await forgetChangedCrates(built, fingerprints, workspace);
  const { features } = cargo.embedded;
  const words = ['rustc', '--message-format=json-render-diagnostics', ...features, '--bin', name];
  let result: ToolResult = { succeeded: false, stdout: '', stderr: '' };
  for (const code of candidateSources) {
    writeFileSync(copy.source, code, 'latin1');
    result = await workspace.run([...words, '--', ...copy.words, ...options]);
    if (result.succeeded) break;
  }

  const { crates, executable } = readCargoMessages(result.stdout);
  const usesLocalCrate = crates.some((crate) => crate.isLocal && crate.folder !== folder);
  const scope = {
    context,
    realPathOf: copy.realPathOf,
    ownFolder: folder,
    hasReadingMacros: usesLocalCrate && macrosMayReadFiles(crates, built.crates.libraries),
    scriptDirectory: script.directory,
  };
  for (const crate of crates) {
    const inputs = new Probe(context.inputs.context);
    watchCrate(crate, { ...scope, context: { ...context, inputs } });
    context.inputs.merge(inputs);
    if (inputs.guards.length > 0) fingerprints.write(crate.name, inputs);
  }
  for (const unused of local) fingerprints.write(unused, undefined);

  const diagnostics =
    built.warnings +
    copy.realPathOf(result.stderr.replaceAll(copy.source, script.path).replaceAll(folder, script.directory));
  if (!result.stdout.includes('"build-finished"'))
    throw new CargoSetupError(diagnostics || 'cargo failed without a message\n');
  if (!result.succeeded || !executable)
    throw new CompileError((diagnostics || 'cargo failed without a message\n') + noteOnToolchain(cargo));
  const list = readDepInfoOfScript(context);
  if (list === undefined) context.inputs.markUncacheable('cargo does not show what went into the script');
  const withoutCopy = (path: string): string => (path.endsWith(SOURCE_NAME) ? path : copy.realPathOf(path));
  watchSources(list ?? '', script.directory, { ...scope, realPathOf: withoutCopy });
  watchNamed([...options, ...libraryPathOptions(context.inputs)], script.directory, context);
  return { executable, crates, diagnostics };
}

/** Has cargo remove its builds of the crates that have changed. Returns the local crates, which need a fingerprint. */
async function forgetChangedCrates(
  { cargo, name, crates }: PackageBuild,
  fingerprints: Fingerprints,
  workspace: CargoWorkspace,
): Promise<string[]> {
  const own = hasBuildScript(cargo) ? [name] : [];
  const local = [
    ...own,
    ...crates.libraries.filter(({ source }) => source === LOCAL_SOURCE).map((crate) => crate.name),
  ];
  const all = new Set([...local, ...crates.libraries.map((crate) => crate.name)]);
  const changed = [...all].filter((crate) => fingerprints.isOutOfDate(crate, local.includes(crate)));
  const words = ['clean', ...changed.flatMap((crate) => ['--package', crate])];
  if (changed.length > 0 && !(await workspace.run(words)).succeeded)
    rmSync(workspace.target, { recursive: true, force: true });
  return local;
}

/** We use a release build in place of cargo's dev profile, so cargo's settings for the dev profile must apply to it. */
export function withConfiguredProfile({ embedded, settings }: Cargo): EmbeddedManifest {
  const profiles = tableAt(embedded.data, 'profile');
  const profile = { ...profiles, dev: { ...tableAt(profiles, 'dev'), ...settings.devProfile } };
  return { ...embedded, data: { ...embedded.data, profile } as EmbeddedManifest['data'] };
}

export function noteOnToolchain({ job: { script }, toolchain }: Cargo): string {
  const tool = otherToolOfScript(script);
  const wanted = tool?.toolchain ?? tool?.variables.RUSTUP_TOOLCHAIN;
  if (!wanted || toolchain.variables.RUSTUP_TOOLCHAIN) return '';
  return `${script.path}:1: note: the toolchain ${wanted} is not installed, so ${toolchain.version.split(' (')[0]} was used\n`;
}
