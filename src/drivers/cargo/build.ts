import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { ensureEntry, type Workshop, withToolsEntry } from '../../cache/entries.ts';
import type { Built } from '../../prepare/build.ts';
import { describeProcessor, splitMakeWords, watchListedInputs } from '../../prepare/build-inputs.ts';
import type { Job } from '../../prepare/job.ts';
import type { Lock } from '../../script/lock-file.ts';
import { checksum, toHex } from '../../system/checksum.ts';
import { CompileError } from '../../system/failure.ts';
import { ancestorsOf, attempt, listNames } from '../../system/files.ts';
import { guardsHold } from '../../system/guard.ts';
import type { Probe } from '../../system/probe.ts';
import { tell } from '../../system/report.ts';
import { LOCAL_SOURCE, writeCargoLock } from './crates.ts';
import type { Embedded } from './embedded.ts';
import { type Identity, SOURCE_NAME, versionOf, writeManifest } from './manifest.ts';
import { linkNeighbours } from './neighbours.ts';
import { type CargoRun, runCargo, type Toolchain } from './toolchain.ts';

export interface Package extends Identity {
  readonly embedded: Embedded;
  readonly code: string;
  readonly crates: Lock;
  readonly toolchain: Toolchain;
  /** For rustc, on the script alone. */
  readonly options: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
  readonly warnings: string;
}

/** A line of cargo's `--message-format=json`. */
interface Message {
  readonly package_id?: string;
  readonly manifest_path?: string;
  readonly executable?: string | null;
}

const BUILD_VARIABLES = ['RUSTFLAGS', 'CARGO_ENCODED_RUSTFLAGS', 'CARGO_BUILD_RUSTFLAGS', 'RUSTC'];
/** Stands in for CARGO_MANIFEST_DIR, which would name a folder that is gone. It is as long, so no column moves. */
const FOLDER_VARIABLE = 'SHEBANG_RUN_FOLDER';

/** Builds a script as a package. All scripts share one target folder, so that a crate is compiled once. */
export async function ensurePackage(built: Package, job: Job): Promise<Built> {
  const { script, probe } = job;
  const manifest = writeManifest(built.embedded, built, script.directory);
  const settings = describeSettings(script.directory, probe);
  let warnings = '';
  const build = (workshop: Workshop): Promise<Built> =>
    withToolsEntry('cargo', workshop, async (store) => {
      const output = join(workshop.directory, 'bin', basename(script.path));
      mkdirSync(dirname(output));
      warnings = await compile(built, manifest, store, output, job, workshop);
      return { source: script.path, output, build: dirname(output) };
    });
  const { code, crates, toolchain, options, variables } = built;
  const processor = describeProcessor([...options, ...settings.flatMap((text) => text.split(/\s/))]);
  const key = [
    'cargo',
    script.path,
    script.directory,
    manifest,
    JSON.stringify([crates, toolchain, options, variables, settings, processor]),
    code,
  ];
  const { result } = await ensureEntry(
    { activity: `compiling ${basename(script.path)} and its crates`, key, script: script.path, build },
    probe,
  );
  tell(warnings);
  return result;
}

/** Cargo's own settings that may change what it builds. */
function describeSettings(directory: string, probe: Probe): string[] {
  const home = probe.variable('CARGO_HOME') || join(probe.variable('HOME') ?? '/', '.cargo');
  const folders = [...[directory, ...ancestorsOf(directory)].map((folder) => join(folder, '.cargo')), home];
  const files = [...new Set(folders)].map((folder) => probe.identity(join(folder, 'config.toml')));
  return [...files.filter(Boolean), ...BUILD_VARIABLES.map((name) => probe.variable(name) ?? '')];
}

/** Returns the warnings. */
async function compile(
  built: Package,
  manifest: string,
  store: string,
  output: string,
  job: Job,
  workshop: Workshop,
): Promise<string> {
  const { script } = job;
  const { embedded, name, crates } = built;
  // One path for all builds, which lets rustc reuse its work after an edit.
  const root = join(store, 'package');
  const removeLinks = (): void => rmSync(root, { recursive: true, force: true });
  removeLinks();
  try {
    const { folder, realPathOf } = linkNeighbours(root, script.directory, built.code);
    writeFileSync(join(folder, 'Cargo.toml'), manifest);
    writeFileSync(join(folder, 'Cargo.lock'), writeCargoLock(crates, name, versionOf(embedded)));
    writeFileSync(
      join(folder, SOURCE_NAME),
      built.code.replaceAll('env!("CARGO_MANIFEST_DIR")', `env!("${FOLDER_VARIABLE}")`),
      'latin1',
    );
    const target = join(store, 'target');
    const variables = { ...built.variables, [FOLDER_VARIABLE]: script.directory, CARGO_BUILD_BUILD_DIR: target };
    const run = { embedded, folder, variables };
    const common = ['--quiet', '--locked', '--release', `--target=${built.toolchain.host}`, '--target-dir', target];
    const witness = join(store, `inputs-${toHex(checksum(Buffer.from(manifest)))}`);
    await forgetChangedCrates(crates, witness, common, run, job, workshop);

    // Cargo gives rustc paths relative to the package. The last rule that fits wins.
    const remaps = [`=${script.directory}`, `${SOURCE_NAME}=${script.path}`].flatMap((rule) => [
      '--remap-path-prefix',
      rule,
    ]);
    const words = [
      'rustc',
      ...common,
      '--message-format=json-render-diagnostics',
      '--bin',
      name,
      '--',
      ...remaps,
      ...built.options,
    ];
    const { succeeded, stdout, stderr } = await runCargo(words, run, job, workshop);
    const diagnostics = built.warnings + stderr.replaceAll(folder, script.directory);
    const messages: Message[] = stdout.split('\n').flatMap((line) => attempt(() => JSON.parse(line)) ?? []);
    const executable = messages.findLast((message) => message.executable)?.executable;
    if (!succeeded || !executable) throw new CompileError(diagnostics || 'cargo failed without a message\n');
    copyFileSync(executable, output);

    const manifests = messages.flatMap(({ package_id, manifest_path }) =>
      package_id?.includes('path+file:') ? (manifest_path ?? []) : [],
    );
    const read = [...manifests, ...splitMakeWords(readFileSync(`${executable}.d`, 'utf8')).slice(1)].map((path) =>
      resolve(folder, path),
    );
    const ours = ['Cargo.toml', SOURCE_NAME].map((file) => join(folder, file));
    const inputs = read.filter((path) => !ours.includes(path)).map(realPathOf);
    const local = [name, ...localCrates(crates)];
    const ofCargo = (line: string): boolean =>
      /^# env-dep:(CARGO_|OUT_DIR)/.test(line) || line.includes(FOLDER_VARIABLE);
    watchListedInputs(
      [...inputs, ...variablesRead(join(dirname(executable), 'deps'), local).filter((line) => !ofCargo(line))],
      built.options,
      workshop.scratch,
      script.directory,
      workshop,
    );
    writeFileSync(witness, JSON.stringify(workshop.inputs.guards));
    return diagnostics;
  } finally {
    // A tool that copies the cache might follow them.
    removeLinks();
  }
}

function localCrates({ libraries }: Lock): string[] {
  return libraries.filter(({ source }) => source === LOCAL_SOURCE).map(({ name }) => name);
}

/** Cargo goes by mtime, so it would miss an edit of a local crate that keeps it. */
async function forgetChangedCrates(
  crates: Lock,
  witness: string,
  common: readonly string[],
  run: CargoRun,
  job: Job,
  workshop: Workshop,
): Promise<void> {
  const local = localCrates(crates);
  if (local.length === 0 || attempt(() => guardsHold(JSON.parse(readFileSync(witness, 'utf8')), job.probe.start)))
    return;
  await runCargo(['clean', ...common, ...local.flatMap((name) => ['--package', name])], run, job, workshop);
}

/** Only rustc's own lists of inputs have the variables that `env!` read. */
function variablesRead(folder: string, crates: readonly string[]): string[] {
  const prefixes = crates.map((name) => `${name.replaceAll('-', '_')}-`);
  return listNames(folder)
    .filter((file) => file.endsWith('.d') && prefixes.some((prefix) => file.startsWith(prefix)))
    .flatMap((file) => readFileSync(join(folder, file), 'utf8').match(/^# env-dep:[^=\n]+/gm) ?? []);
}
