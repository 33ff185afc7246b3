import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parse, stringify, type TomlTable } from 'smol-toml';
import { placesAbove } from '../../../prepare/inputs/declared.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { isTable, type TomlData } from '../../../profile/table.ts';
import { otherToolOfScript } from '../../../script/first-line.ts';
import type { Script } from '../../../script/read-script.ts';
import { attempt, statIfPresent } from '../../../system/files.ts';
import { type Content, type Project, withVariables } from '../../tooling/project.ts';
import { buildScript, cannotConvert, noteOutside, pathInside, withoutHead } from '../../tooling/project-files.ts';
import type { CargoConfig } from '../build/config.ts';
import { readCargoConfig } from '../build/config.ts';
import { cargo } from '../cargo.ts';
import type { ResolvedPackage } from '../libraries/resolved-package.ts';
import { resolvePackage, rustSourceOf, withoutManifest } from '../libraries/resolved-package.ts';
import { readEmbedded } from '../script/embedded-manifest.ts';
import { tableAt } from '../script/manifest.ts';
import { MAIN_OPENING, rustScriptVariables } from '../script/rust-script.ts';
import { relocateManifest, relocateOptions, takeLto } from './relocate.ts';
import { cargoTrial } from './trial.ts';

/** In the order in which rustup prefers them. */
const TOOLCHAIN_FILES = ['rust-toolchain', 'rust-toolchain.toml'];
const OPTIONS_NOTE =
  'Its options for rustc are in .cargo/config.toml, where they hold for its crates too. RUSTFLAGS would replace them.';

/** Where the script and its neighbours go in the project. */
interface Layout {
  /** The project's folder that corresponds to the script's folder. */
  readonly base: string;
  /** The path of the script's source. */
  readonly main: string;
  /** Whether the sources stay in `base`. Otherwise they move to `src`. */
  readonly isFlat: boolean;
}

/** A package whose one program is the script, with the profile that a run builds it under. */
export async function cargoProject(profile: Profile, job: Job): Promise<Project> {
  const { script, probe } = job;
  const built = await buildScript(cargo, profile, job);
  const neighbours = new Map([...built.neighbours, ...declaredTargets(built.neighbours.keys(), script.directory)]);
  const code = rustSourceOf(script);
  if (code === undefined)
    throw cannotConvert(script, 'it has no fn main, and may get one from a macro', 'Write its fn main out.');
  const resolved = await resolvePackage(readEmbedded(script) ?? withoutManifest(script), profile, job);
  if (resolved.options.includes('--test'))
    throw cannotConvert(script, 'it is built with --test', 'Leave that out, and use cargo test.');

  const placed = (path: string): string | undefined => {
    const inside = pathInside(script, path);
    return inside && join(baseFor(neighbours), inside);
  };
  const paths: string[] = [];
  const move = (path: string): string => {
    paths.push(path);
    return placed(path) ?? path;
  };
  const manifest = relocateManifest(resolved.manifest, move);
  const { lto, others } = takeLto(resolved.options);
  const options = relocateOptions(others, job, move);
  const layout = chooseLayout(code, neighbours, paths.length > 0);

  const { name } = resolved;
  const files = placeSources(code, neighbours, layout, job);
  const crates = paths.flatMap((folder) => (probe.isFile(join(folder, 'Cargo.toml')) && placed(folder)) || []);
  files.set('Cargo.toml', stringify(projectManifest(manifest, layout, { name, lto, crates })));
  files.set('Cargo.lock', resolved.lock);
  const settings = projectSettings(code, options, layout, script);
  if (Object.keys(settings).length > 0) files.set('.cargo/config.toml', stringify(settings));
  const config = readCargoConfig(script, probe);
  return {
    files,
    commands: projectCommands(code, resolved, config, job),
    notes: [
      ...noteOutside(paths.filter((path) => pathInside(script, path) === undefined)),
      ...noteChanges(code, options, layout, config),
    ],
    trial: cargoTrial({ name, main: layout.main, edition: tableAt(manifest, 'package').edition, options }, built),
  };
}

/** If the script's folder has a Cargo.toml, its files go into a subfolder, so that the two manifests do not clash. */
function baseFor(neighbours: Project['files']): string {
  return neighbours.has('Cargo.toml') ? 'local' : '.';
}

/** `namesPaths` says whether the manifest or an option for rustc has a path. */
export function chooseLayout(code: string, neighbours: Project['files'], namesPaths: boolean): Layout {
  const base = baseFor(neighbours);
  // Paths relative to the package's folder stay valid only if the neighbours are not moved to `src`.
  const isFlat =
    namesPaths ||
    base !== '.' ||
    /CARGO_MANIFEST_DIR|RUST_SCRIPT_/.test(code) ||
    neighbours.has('main.rs') ||
    neighbours.has('lib.rs');
  const main = isFlat ? join(base, neighbours.has('main.rs') ? 'script.rs' : 'main.rs') : 'src/main.rs';
  return { base, main, isFlat };
}

/** The neighbours, the toolchain file and the script's source, by their paths in the project. */
export function placeSources(
  code: string,
  neighbours: Project['files'],
  layout: Layout,
  job: Job,
): Map<string, Content> {
  const { script, probe } = job;
  const files = new Map<string, Content>(
    [...neighbours]
      .filter(([path]) => !TOOLCHAIN_FILES.includes(path))
      .map(([path, content]) => [join(layout.isFlat ? layout.base : 'src', path), content]),
  );
  const toolchainFile = placesAbove(script.directory, TOOLCHAIN_FILES).find((path) => probe.isFile(path));
  if (toolchainFile) files.set(basename(toolchainFile), { copyOf: toolchainFile });
  const opening = code.startsWith(MAIN_OPENING) ? MAIN_OPENING : '';
  const body = withoutHead(script, code.slice(opening.length));
  return files.set(layout.main, Buffer.concat([Buffer.from(opening && `${opening}\n`), body]));
}

/** `crates` has the folders of the local crates that were copied into the project. */
export function projectManifest(
  manifest: TomlTable,
  { isFlat, main }: Layout,
  { name, lto, crates }: { name: string; lto: string | undefined; crates: readonly string[] },
): TomlData {
  const { workspace, package: own, ...rest } = manifest;
  const fields = Object.entries(tableAt({ own }, 'own')).filter(
    ([key, value]) => isFlat || !(value === false && /^(auto|build$)/.test(key)),
  );
  return {
    package: Object.fromEntries(fields),
    ...(isFlat && { bin: [{ name, path: main }] }),
    ...rest,
    ...(lto && { profile: { release: { ...tableAt(tableAt(rest, 'profile'), 'release'), lto } } }),
    // The project is its own workspace, so that it builds inside another workspace's folder. Local crates are excluded,
    // because the lock would otherwise need their dev-dependencies too.
    workspace: crates.length > 0 ? { exclude: [...new Set(crates)] } : {},
  };
}

/** The content of the project's .cargo/config.toml. */
export function projectSettings(code: string, options: readonly string[], layout: Layout, script: Script): TomlData {
  const paths = {
    RUST_SCRIPT_PATH: { value: layout.main, relative: true },
    RUST_SCRIPT_BASE_PATH: { value: layout.base, relative: true },
  };
  return {
    ...(options.length > 0 && { build: { rustflags: options } }),
    ...(code.includes('"RUST_SCRIPT_') && { env: { ...rustScriptVariables(script), ...paths } }),
  };
}

export function projectCommands(
  code: string,
  { name, variables }: ResolvedPackage,
  { files, home }: CargoConfig,
  { script, probe }: Job,
): Project['commands'] {
  const buildsElsewhere =
    ['CARGO_TARGET_DIR', 'CARGO_BUILD_TARGET_DIR', 'CARGO_BUILD_TARGET'].some((variable) => probe.variable(variable)) ||
    files.some(
      ({ base, data }) =>
        join(base, '.cargo') === home && ['target', 'target-dir'].some((key) => key in tableAt(data, 'build')),
    );
  // Name the toolchain as line 1 does, because the installed name ends in this machine's target triple.
  const tool = otherToolOfScript(script);
  const wanted = variables.RUSTUP_TOOLCHAIN && (tool?.toolchain ?? tool?.variables.RUSTUP_TOOLCHAIN);
  const portable = { ...variables, ...(wanted && { RUSTUP_TOOLCHAIN: wanted }) };
  // A program gets these variables at run time only if cargo starts it.
  const run =
    /\bvar(_os)?\(\s*"(CARGO|RUST_SCRIPT_)/.test(code) || buildsElsewhere
      ? ['cargo', 'run', '--release', '--quiet', '--']
      : [`target/release/${name}`];
  return [withVariables(portable, ['cargo', 'build', '--release', '--locked']), withVariables(portable, run)];
}

export function noteChanges(code: string, options: readonly string[], { base }: Layout, config: CargoConfig): string[] {
  const local = config.files.map((file) => join(file.base, '.cargo')).filter((folder) => folder !== config.home);
  return [
    ...(base !== '.' && code.includes('CARGO_MANIFEST_DIR')
      ? [`The script's folder is now ${base}, below CARGO_MANIFEST_DIR.`]
      : []),
    ...local.map((folder) => `The settings in ${folder} hold for the script, and were not copied.`),
    ...(options.length > 0 ? [OPTIONS_NOTE] : []),
  ];
}

/**
 * The files of the examples, tests and programs that local crates declare. No build reads them, but cargo refuses a
 * manifest that names a missing file.
 */
export function declaredTargets(neighbours: Iterable<string>, directory: string): [string, Content][] {
  const folders = { bin: 'src/bin', example: 'examples', test: 'tests', bench: 'benches' };
  const paths = [...neighbours]
    .filter((path) => basename(path) === 'Cargo.toml')
    .flatMap((manifest) => {
      const data: TomlData = attempt(() => parse(readFileSync(join(directory, manifest), 'utf8'))) ?? {};
      const named = Object.entries(folders).flatMap(([kind, folder]) =>
        [data[kind]]
          .flat()
          .filter(isTable)
          .flatMap(({ name }) => [`${folder}/${name}.rs`, `${folder}/${name}/main.rs`]),
      );
      return [...named, ...(data.bin ? ['src/main.rs'] : [])].map((path) => join(dirname(manifest), path));
    });
  return paths.flatMap((path) =>
    statIfPresent(join(directory, path)) ? [[path, { copyOf: join(directory, path) }]] : [],
  );
}
