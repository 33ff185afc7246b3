import { execFile } from 'node:child_process';
import { basename, join } from 'node:path';
import { stringify } from 'smol-toml';
import { useToolsEntry } from '../../cache/entries.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Script } from '../../script/read-script.ts';
import { attempt, listFilesBelow, listNames } from '../../system/files.ts';
import type { Variables } from '../../system/process-context.ts';
import { optionValues } from '../../system/words.ts';
import { type BackendConfig, type EditorJob, fromCache } from '../tooling/backend.ts';
import { type ResolvedPackage, resolvePackage, rustSourceOf, withoutManifest } from './libraries/resolved-package.ts';
import { readEmbedded } from './script/embedded-manifest.ts';
import { rustScriptVariables } from './script/rust-script.ts';

const INSTALL = {
  dnf: 'rust-analyzer',
  brew: 'rust-analyzer',
  otherwise: 'With rustup: rustup component add rust-analyzer rust-src',
};

const VIRTUAL_FILE = 'src/shebang-run-script.rs';

/** rust-analyzer gets a package in the cache, whose one program is the script, with links to the script's modules. */
export async function configureRustAnalyzer(profile: Profile, editorJob: EditorJob): Promise<BackendConfig> {
  const { script, folder, probe, isTrusted } = editorJob;
  const found = await fromCache(editorJob, (job) =>
    resolvePackage(readEmbedded(script) ?? withoutManifest(script), profile, job),
  );
  const bare =
    found === 'missing'
      ? await fromCache(editorJob, (job) => resolvePackage(withoutManifest(script), profile, job))
      : found;
  const { name, manifest, lock, options, variables } = bare as ResolvedPackage;
  const chosen = { ...(isTrusted && variables), RUSTUP_AUTO_INSTALL: '0' };
  const library = await findLibraryParts({ ...probe.context.variables, ...chosen });
  const settings = analyzerSettings(options, editorJob);
  const modules = findModules(editorJob);
  const links = [
    ...modules.map((path) => [join('src', basename(path)), path] as const),
    ...library.map((path) => [join('library', basename(path)), path] as const),
  ];
  const hasSettings = isTrusted && probe.isFile(join(script.directory, '.cargo/config.toml'));
  return {
    kind: 'server',
    program: 'rust-analyzer',
    install: INSTALL,
    words: [],
    variables: {
      ...chosen,
      ...rustScriptVariables(script),
      CARGO_NET_OFFLINE: 'true',
      // All scripts share this folder, so that a macro crate is compiled once.
      CARGO_TARGET_DIR: useToolsEntry(probe.context.variables, 'analyzer'),
    },
    files: {
      'Cargo.toml': stringify({ ...manifest, bin: [{ name, path: VIRTUAL_FILE }] }),
      'Cargo.lock': lock,
      [VIRTUAL_FILE]: 'fn main() {}\n',
      ...Object.fromEntries(links.map(([name, path]) => [name, { linkTo: path }])),
      // The server may miss a change to a link's target. Such a change alters this file, which restarts the server.
      stamps: modules
        .flatMap((path) => [path, ...listFilesBelow(path)].map((file) => probe.observe('stamp', file)))
        .join(),
      ...(hasSettings && { '.cargo': { linkTo: join(script.directory, '.cargo') } }),
    },
    root: folder,
    virtualFile: join(folder, VIRTUAL_FILE),
    realPaths: Object.fromEntries(links.map(([name, path]) => [join(folder, name), path])),
    languageId: 'rust',
    initializationOptions: settings,
    settings: { 'rust-analyzer': settings },
    lacksLibraries: found === 'missing',
    mask: (text) => mask({ ...script, bytes: Buffer.from(text.replaceAll('\r\n', '\n')) }),
    // In an untrusted script, macros and build scripts do not run, so their output is unknown.
    isFalsePositive: ({ code, message }) =>
      /macro|env|out-dir/.test(String(code)) && (!isTrusted || /env|include/.test(String(message))),
  };
}

export function analyzerSettings(
  options: readonly string[],
  { folder, isTrusted }: EditorJob,
): Record<string, unknown> {
  return {
    linkedProjects: [join(folder, 'Cargo.toml')],
    // A save builds the script anyway.
    checkOnSave: false,
    cachePriming: { enable: false },
    procMacro: { enable: isTrusted },
    cargo: {
      sysrootSrc: join(folder, 'library'),
      buildScripts: { enable: isTrusted },
      cfgs: optionValues(options, '--cfg').map((cfg) => cfg.replaceAll('"', '')),
    },
  };
}

/** Trust depends on the manifest, because it names the crates whose build scripts and macros run. */
export function readCargoDeclarations(script: Script): unknown {
  return readEmbedded(script)?.data;
}

/**
 * The crates of the standard library's source, without the library's Cargo.toml. Given that manifest, the server would
 * have cargo download the library's dependencies, and know nothing of `core` until the download was done.
 */
async function findLibraryParts(variables: Variables): Promise<string[]> {
  const askRustc = (): Promise<string> =>
    new Promise((resolve) =>
      execFile('rustc', ['--print', 'sysroot'], { env: variables, cwd: '/' }, (_, stdout) => resolve(stdout.trim())),
    );
  const folder = variables.RUST_SRC_PATH || join(await askRustc(), 'lib/rustlib/src/rust/library');
  return listNames(folder)
    .filter((name) => !/^(Cargo\.|\.|vendor$)|tests$/.test(name))
    .map((name) => join(folder, name));
}

/** The files and folders beside the script that its `mod` lines name. */
export function findModules({ script, probe }: EditorJob): string[] {
  const found = script.bytes.toString().matchAll(/\bmod\s+(\w+)\s*;|#\[path\s*=\s*"(?:\.\/)?(\w[^"/]*)/g);
  const names = [...found].flatMap(([, module, path = '']) => (module ? [module, `${module}.rs`] : path));
  return [...new Set(names)].map((name) => join(script.directory, name)).filter((path) => probe.watch(path));
}

/**
 * The text that the server sees: without frontmatter, and wrapped in a main function if the script has none. If line 1
 * is code, the text stays as written, because the wrapper would move that line's columns.
 */
export function mask(script: Script): string {
  const written = script.bytes.toString();
  const code = /^(#!|\/[/*]|---|\n)/.test(written) ? attempt(() => rustSourceOf(script)) : undefined;
  return code === undefined ? written : Buffer.from(code, 'latin1').toString();
}
