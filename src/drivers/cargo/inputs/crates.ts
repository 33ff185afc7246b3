import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parse } from 'smol-toml';
import type { BuildContext } from '../../../cache/entries.ts';
import { placesAbove } from '../../../prepare/inputs/declared.ts';
import { watchListed } from '../../../prepare/inputs/listed.ts';
import { watchNamed } from '../../../prepare/inputs/named.ts';
import { ancestorsOf, attempt, listSubfolders, statIfPresent } from '../../../system/files.ts';
import { matcherOf, type NamePatterns } from '../../../system/name-patterns.ts';
import { type Watch, watchTree } from '../../../system/watch-many.ts';
import { SET_BY_CARGO } from '../build/config.ts';
import type { BuiltCrate } from '../build/messages.ts';
import { watchOtherSpellings } from '../build/source-copy.ts';
import { tableAt } from '../script/manifest.ts';
import { readDepInfo } from './dep-info.ts';
import { findIgnored } from './ignored.ts';

/** The caller's values of these variables never reach a compiler or a build script. */
const isOverridden = matcherOf([...SET_BY_CARGO, 'RUST_SCRIPT_*']);
const FOR_BUILD_SCRIPTS = ['TARGET', 'HOST', 'NUM_JOBS', 'OPT_LEVEL', 'DEBUG', 'PROFILE', 'RUSTC', 'RUSTDOC'];
const VERSION_CONTROL: NamePatterns = ['!.git', '!.hg', '!.svn', '!.jj'];
/** Checking even this many files takes less time than starting cargo. */
const MOST_FILES_OF_CRATE = 50_000;

export interface CrateContext {
  readonly context: BuildContext;
  realPathOf(path: string): string;
  /** The folder of the Cargo.toml that we wrote for the script. */
  readonly ownFolder: string;
  readonly scriptDirectory: string;
  /** Whether the build used a procedural macro that may read files without telling rustc. */
  readonly hasReadingMacros: boolean;
}

/**
 * Guards a local crate's manifest, the manifest of any workspace above it, and the files that cargo finds by their
 * names.
 */
export function watchManifest(folder: string, { inputs, startedAt }: BuildContext): void {
  const manifest = attempt(() => parse(readFileSync(join(folder, 'Cargo.toml'), 'utf8'))) ?? {};
  const { workspace } = tableAt(manifest, 'package');
  const named = typeof workspace === 'string' ? [resolve(folder, workspace, 'Cargo.toml')] : [];
  for (const file of [...placesAbove(folder, ['Cargo.toml']), ...named]) inputs.watch(file, startedAt);
  for (const file of ['build.rs', 'src/lib.rs']) inputs.isFile(join(folder, file));
}

/** `cargo vendor` lists the checksums of all of a crate's files in one file, so that file's guard covers the crate. */
export function watchVendored(folder: string, { inputs, startedAt }: BuildContext): void {
  const checksums = join(folder, '.cargo-checksum.json');
  if (statIfPresent(checksums))
    for (const file of [checksums, join(folder, 'Cargo.toml')]) inputs.watch(file, startedAt);
}

/** Guards the files in rustc's list of inputs. `directory` is the folder that rustc ran in. */
export function watchSources(list: string, directory: string, { context, realPathOf }: CrateContext): string[] {
  const lines = list.split('\n').filter((line) => !isOverridden(/^# env-dep:([^=]+)/.exec(line)?.[1] ?? ''));
  const files = watchListed({ text: lines.join('\n'), directory, realPathOf }, context);
  watchOtherSpellings(files, context.inputs);
  return files;
}

/** Guards everything that went into a crate, except for the files that cargo has downloaded. */
export function watchCrate(crate: BuiltCrate, scope: CrateContext): void {
  const { context, ownFolder, scriptDirectory, hasReadingMacros } = scope;
  const isScript = crate.folder === ownFolder;
  const folder = isScript ? scriptDirectory : crate.folder;
  if (!crate.isLocal) watchVendored(folder, context);
  else if (!isScript) watchManifest(folder, context);
  const sources = watchTargets({ ...crate, folder }, scope);
  const declaresNothing = watchBuildScripts({ ...crate, folder }, scope);
  if (!crate.isLocal || !(declaresNothing || (hasReadingMacros && !isScript))) return;

  // The build script or a macro may have read any file of the package.
  const ignored = findIgnored(folder, sources, context.inputs);
  const namesIn = (path: string): NamePatterns | undefined =>
    namesOfPackage(path, context)?.concat((ignored.get(path) ?? []).map((name) => `!${name}`));
  const roots = declaresNothing ? [folder] : foldersForMacros(folder, scriptDirectory);
  for (const root of roots.filter((path) => path === folder || !ignored.get(dirname(path))?.includes(basename(path))))
    watchTree(root, { ...treeWatch(context), namesIn });
}

/** Guards what rustc read for a crate's library and build script, and returns the Rust sources among those files. */
function watchTargets(crate: BuiltCrate, scope: CrateContext): string[] {
  const { inputs } = scope.context;
  return crate.targets
    .filter(({ kind }) => !kind.includes('bin'))
    .flatMap(({ name, kind, filenames }) => {
      const list = readDepInfo(name, filenames);
      if (list === undefined) inputs.markUncacheable(`cargo does not show what went into the crate ${crate.name}`);
      // A downloaded crate's files never change, but it may read variables as any crate does.
      const relevant = crate.isLocal ? list : list?.match(/^# env-dep:.*/gm)?.join('\n');
      const sources = watchSources(relevant ?? '', crate.folder, scope).filter((file) => file.endsWith('.rs'));
      if (kind.includes('custom-build') || kind.includes('proc-macro'))
        inputs.variables(variablesNamedIn(sources.map((file) => readFileSync(file, 'latin1')).join('\n')));
      return sources;
    });
}

/** Guards what a crate's build script declares. Returns true if there is a build script that declares no input file. */
function watchBuildScripts(crate: BuiltCrate, { context, realPathOf }: CrateContext): boolean {
  const { inputs, startedAt } = context;
  const { folder, isLocal, buildScripts } = crate;
  // A file in our cache, or in a downloaded crate, never changes.
  const mayChange = (path: string): boolean =>
    !path.startsWith(`${dirname(context.directory)}/`) && (isLocal || !`${path}/`.startsWith(`${folder}/`));
  const printed = buildScripts.map(({ out_dir }) => readBuildScriptOutput(out_dir));
  if (printed.includes(undefined))
    inputs.markUncacheable(`cargo does not show what the build script of ${crate.name} reads`);
  const declared = (kind: string): string[] =>
    [...printed.join('\n').matchAll(new RegExp(`^cargo::?${kind}=(.*)`, 'gm'))].map(([, value = '']) => value.trim());
  inputs.variables(declared('rerun-if-env-changed').filter((name) => !isOverridden(name)));
  const paths = declared('rerun-if-changed').map((path) => resolve(folder, realPathOf(path)));
  for (const path of paths.filter(mayChange)) watchTree(path, treeWatch(context));
  const searched = buildScripts.flatMap(({ linked_paths }) => linked_paths);
  const linked = searched.map((path) => resolve(folder, path.replace(/^\w+=/, ''))).filter(mayChange);
  // The system's folders hold hundreds of archives, so only those that the build script names are guarded.
  const archives = declared('rustc-link-lib').map((library) => `lib${library.replace(/^[^=]*=/, '')}.a`);
  for (const place of linked) for (const archive of archives) inputs.watch(join(place, archive), startedAt);
  const searchOptions = linked.filter((path) => !/^\/(usr|lib)/.test(path)).map((path) => `-L${path}`);
  if (isLocal) watchNamed([...searchOptions, ...declared('rustc-link-arg[\\w-]*')], folder, context);
  return printed.length > 0 && paths.length === 0;
}

function treeWatch(context: BuildContext): Watch {
  const namesIn = (path: string): NamePatterns | undefined => namesOfPackage(path, context);
  return { probe: context.inputs, readSince: context.startedAt, most: MOST_FILES_OF_CRATE, namesIn };
}

/**
 * The folders of a crate that a macro may have read. Files directly in the script's folder, or in a folder above it,
 * are left out: they are far more likely the script's output than a macro's input.
 */
export function foldersForMacros(crate: string, scriptDirectory: string): string[] {
  const onTheWay = [scriptDirectory, ...ancestorsOf(scriptDirectory)].filter((path) =>
    `${path}/`.startsWith(`${crate}/`),
  );
  if (onTheWay.length === 0) return [crate];
  const below = onTheWay.flatMap((path) => listSubfolders(path).map((name) => join(path, name)));
  return below.filter((path) => !onTheWay.includes(path) && basename(path) !== 'target');
}

/**
 * The patterns for the names to watch in a package's folder: all but version control and build output. Returns
 * undefined to skip the folder.
 */
function namesOfPackage(folder: string, { directory: entry }: BuildContext): NamePatterns | undefined {
  if (folder === dirname(dirname(entry)) || statIfPresent(join(folder, 'CACHEDIR.TAG'))) return undefined;
  return ['*', ...VERSION_CONTROL, ...(statIfPresent(join(folder, 'Cargo.toml')) ? ['!target', '!Cargo.lock'] : [])];
}

/** The variables that a build script or a macro may read. Such code need not declare them, but it has to name them. */
export function variablesNamedIn(code: string): string[] {
  // Any literal such as "MY_FLAG", and the argument of a call such as var("http_proxy").
  const literals = [...code.matchAll(/"(?!PWD"|OLDPWD"|SHLVL")([A-Z][A-Z\d_]+)"|var(?:_os)?\(\s*"(\w+)"/g)];
  const names = new Set(literals.map(([, capitals, other = '']) => capitals ?? other));
  return [...names].filter((name) => !isOverridden(name) && !FOR_BUILD_SCRIPTS.includes(name));
}

/** Cargo saves a build script's output beside OUT_DIR, in a file whose name depends on cargo's version. */
function readBuildScriptOutput(outDirectory: string): string | undefined {
  const texts = ['output', 'run/stdout'].map((name) =>
    attempt(() => readFileSync(join(dirname(outDirectory), name), 'utf8')),
  );
  return texts.find((text) => text !== undefined);
}
