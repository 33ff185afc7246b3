import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import { linkNeighbours } from '../../../prepare/neighbours.ts';
import type { SourceCopy } from '../../../prepare/source.ts';
import type { Lock } from '../../../script/lock-file.ts';
import { attempt } from '../../../system/files.ts';
import { readAsset } from '../../../system/installation.ts';
import type { ToolResult } from '../../../system/run-tool.ts';
import { writeCargoLock } from '../libraries/cargo-lock.ts';
import { type PackageIdentity, SOURCE_NAME, tableAt, versionOf } from '../script/manifest.ts';
import { type Cargo, runCargo } from './run-cargo.ts';
import { placeAmongNeighbours } from './source-copy.ts';

/** A script as cargo is to build it. */
export interface PackageBuild extends PackageIdentity {
  readonly cargo: Cargo;
  /** The source texts to try, in order. The first text that compiles is the program. */
  readonly candidateSources: readonly string[];
  readonly crates: Lock;
  /** Options for rustc, which apply to the script but not to its crates. */
  readonly options: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
  readonly warnings: string;
}

/** The package that is laid out for one build. */
export interface CargoWorkspace {
  readonly context: BuildContext;
  readonly copy: SourceCopy;
  /** The folder of the Cargo.toml. */
  readonly folder: string;
  readonly target: string;
  run(words: readonly string[]): Promise<ToolResult>;
}

const RUSTC_WORDS = 'rustc-words';

/** Lays a script out as a package in the store, for as long as `work` takes. */
export async function inWorkspace<Result>(
  { cargo, name, crates, variables }: PackageBuild,
  manifest: string,
  { store, target }: { store: string; target: string },
  context: BuildContext,
  work: (workspace: CargoWorkspace) => Promise<Result>,
): Promise<Result> {
  const { script } = cargo.job;
  // All builds use the same path, which lets rustc reuse its work after an edit.
  const root = join(store, 'package');
  const removeLinks = (): void => rmSync(root, { recursive: true, force: true });
  removeLinks();
  try {
    const placed = placeAmongNeighbours(join(root, 'source'), script);
    // Our Cargo.toml is kept apart from the source, which may include the user's Cargo.toml. A build script runs in the
    // manifest's folder, so that folder then needs links to the script's neighbours too.
    const own = hasBuildScript(cargo)
      ? linkNeighbours(join(root, 'own'), script.directory, ['Cargo.toml', 'Cargo.lock'])
      : undefined;
    const folder = own?.folder ?? join(root, 'own');
    const copy = { ...placed, realPathOf: (text: string) => placed.realPathOf(own?.realPathOf(text) ?? text) };
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, 'Cargo.toml'),
      manifest.replace(`"${SOURCE_NAME}"`, () => JSON.stringify(copy.source)),
    );
    writeFileSync(join(folder, 'Cargo.lock'), writeCargoLock(crates, name, versionOf(cargo.embedded)));
    const wrapper = join(store, 'rustc-wrapper');
    const text = readAsset('drivers/cargo/build/rustc-wrapper.sh');
    // Rewrite the wrapper only if it differs, because cargo queries rustc again whenever the wrapper's mtime changes.
    if (attempt(() => readFileSync(wrapper, 'utf8')) !== text) writeFileSync(wrapper, text, { mode: 0o700 });
    const changes = {
      ...variables,
      CARGO_BUILD_BUILD_DIR: target,
      RUSTC_WORKSPACE_WRAPPER: wrapper,
      SHEBANG_RUN_RUSTC_WORDS: join(context.scratch, RUSTC_WORDS),
      SHEBANG_RUN_MANIFEST_DIR: script.directory,
      SHEBANG_RUN_MANIFEST_PATH: script.path,
    };
    const common = ['--quiet', '--release', `--target=${cargo.toolchain.host}`, '--target-dir', target];
    const run = ([command = '', ...words]: readonly string[]): Promise<ToolResult> =>
      runCargo([command, ...common, ...words], cargo, folder, context, changes);
    return await work({ context, copy, folder, target, run });
  } finally {
    // Remove the links, because a tool that copies the cache might follow them.
    removeLinks();
  }
}

export function hasBuildScript({ embedded }: Cargo): boolean {
  return typeof tableAt(embedded.data, 'package').build === 'string';
}

/** Reads rustc's list of inputs. Its path is derived from the rustc arguments that rustc-wrapper.sh recorded. */
export function readDepInfoOfScript({ scratch }: BuildContext): string | undefined {
  const words = attempt(() => readFileSync(join(scratch, RUSTC_WORDS), 'utf8').split('\n')) ?? [];
  const after = (option: string): string => words[words.indexOf(option) + 1] ?? '';
  const hash = words.find((word) => word.startsWith('extra-filename='))?.slice('extra-filename='.length) ?? '';
  return attempt(() => readFileSync(join(after('--out-dir'), `${after('--crate-name')}${hash}.d`), 'utf8'));
}
