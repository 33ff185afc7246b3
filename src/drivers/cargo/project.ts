import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parse, stringify, type TomlTable, type TomlValue } from 'smol-toml';
import { placesAbove } from '../../prepare/inputs/declared.ts';
import { watchListed } from '../../prepare/inputs/listed.ts';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { isTable, type TomlData } from '../../profile/table.ts';
import { otherToolOfScript } from '../../script/first-line.ts';
import { attempt, statIfPresent } from '../../system/files.ts';
import { groupOptions, shellWords } from '../../system/words.ts';
import { type Content, type Project, withVariables } from '../tooling/project.ts';
import {
  buildScript,
  cannotConvert,
  compareInputs,
  differs,
  noteOutside,
  pathInside,
  withoutHead,
} from '../tooling/project-files.ts';
import { readCargoConfig } from './build/config.ts';
import { cargo } from './cargo.ts';
import { resolvePackage, rustSourceOf, withoutManifest } from './libraries/resolved-package.ts';
import { readEmbedded } from './script/embedded-manifest.ts';
import { tableAt } from './script/manifest.ts';
import { MAIN_OPENING, rustScriptVariables } from './script/rust-script.ts';

/** In the order in which rustup prefers them. */
const TOOLCHAIN_FILES = ['rust-toolchain', 'rust-toolchain.toml'];

/** A package whose one program is the script, with the profile that a run builds it under. */
export async function cargoProject(profile: Profile, job: Job): Promise<Project> {
  const { script, probe } = job;
  const built = await buildScript(cargo, profile, job);
  const neighbours = new Map([...built.neighbours, ...declaredTargets(built.neighbours.keys(), script.directory)]);
  // A crate or a workspace in the script's folder keeps its manifest, and so needs a folder of its own.
  const base = neighbours.has('Cargo.toml') ? 'local' : '.';
  const placed = (path: string): string | undefined => {
    const inside = pathInside(script, path);
    return inside && join(base, inside);
  };
  const code = rustSourceOf(script);
  if (code === undefined)
    throw cannotConvert(script, 'it has no fn main, and may get one from a macro', 'Write its fn main out.');
  const {
    name,
    manifest,
    lock,
    options: given,
    variables,
  } = await resolvePackage(readEmbedded(script) ?? withoutManifest(script), profile, job);
  if (given.includes('--test'))
    throw cannotConvert(script, 'it is built with --test', 'Leave that out, and use cargo test.');

  const folders: string[] = [];
  const relocate = (value: TomlValue, key: string): TomlValue => {
    if (isTable(value))
      return Object.fromEntries(
        Object.entries(value).map(([inner, item]) => [inner, relocate(item as TomlValue, inner)]),
      );
    if (!/^(path|build)$/.test(key) || typeof value !== 'string' || !value.startsWith('/')) return value;
    folders.push(value);
    return placed(value) ?? value;
  };
  const { workspace, package: own, ...rest } = relocate(manifest, '') as TomlTable;
  const { lto, others } = takeLto(given);
  const options = others.map((word, index) => {
    const [, before = '', path = ''] = /^(-L(?:\w+=)?|@|[\w-]+=)?(.*)$/s.exec(word) ?? [];
    const namesPath = /^(-L.|@)/.test(word) || /^(-L|--extern)$/.test(others[index - 1] ?? '');
    if (!namesPath || !probe.realPath(resolve(script.directory, path))) return word;
    folders.push(resolve(script.directory, path));
    return before + (placed(resolve(script.directory, path)) ?? resolve(script.directory, path));
  });
  // Paths from the package's folder hold only if the neighbours keep their places.
  const isFlat =
    folders.length > 0 ||
    base !== '.' ||
    /CARGO_MANIFEST_DIR|RUST_SCRIPT_/.test(code) ||
    neighbours.has('main.rs') ||
    neighbours.has('lib.rs');
  const main = isFlat ? join(base, neighbours.has('main.rs') ? 'script.rs' : 'main.rs') : 'src/main.rs';
  const fields = Object.entries(tableAt({ own }, 'own')).filter(
    ([key, value]) => isFlat || !(value === false && /^(auto|build$)/.test(key)),
  );

  const files = new Map<string, Content>(
    [...neighbours]
      .filter(([path]) => !TOOLCHAIN_FILES.includes(path))
      .map(([path, content]) => [join(isFlat ? base : 'src', path), content]),
  );
  const toolchainFile = placesAbove(script.directory, TOOLCHAIN_FILES).find((path) => probe.isFile(path));
  if (toolchainFile) files.set(basename(toolchainFile), { copyOf: toolchainFile });
  const opening = code.startsWith(MAIN_OPENING) ? MAIN_OPENING : '';
  const body = withoutHead(script, code.slice(opening.length));
  files.set(main, Buffer.concat([Buffer.from(opening && `${opening}\n`), body]));
  const crates = folders.flatMap((folder) => (probe.isFile(join(folder, 'Cargo.toml')) && placed(folder)) || []);
  // It is a workspace by itself, so it builds below another. Its crates stay out, or the lock would need their tests' too.
  const alone = { workspace: crates.length > 0 ? { exclude: [...new Set(crates)] } : {} };
  files.set(
    'Cargo.toml',
    stringify({
      package: Object.fromEntries(fields),
      ...(isFlat && { bin: [{ name, path: main }] }),
      ...rest,
      ...(lto && { profile: { release: { ...tableAt(tableAt(rest, 'profile'), 'release'), lto } } }),
      ...alone,
    }),
  );
  files.set('Cargo.lock', lock);
  const here = {
    RUST_SCRIPT_PATH: { value: main, relative: true },
    RUST_SCRIPT_BASE_PATH: { value: base, relative: true },
  };
  const settings = {
    ...(options.length > 0 && { build: { rustflags: options } }),
    ...(code.includes('"RUST_SCRIPT_') && { env: { ...rustScriptVariables(script), ...here } }),
  };
  if (Object.keys(settings).length > 0) files.set('.cargo/config.toml', stringify(settings));
  const { files: obeyed, home } = readCargoConfig(script, probe);
  const local = obeyed.map(({ base }) => join(base, '.cargo')).filter((folder) => folder !== home);
  const buildsElsewhere =
    ['CARGO_TARGET_DIR', 'CARGO_BUILD_TARGET_DIR', 'CARGO_BUILD_TARGET'].some((variable) => probe.variable(variable)) ||
    obeyed.some(
      ({ base: folder, data }) =>
        join(folder, '.cargo') === home && ['target', 'target-dir'].some((key) => key in tableAt(data, 'build')),
    );
  // The installed toolchain's name ends in this machine's.
  const tool = otherToolOfScript(script);
  const wanted = variables.RUSTUP_TOOLCHAIN && (tool?.toolchain ?? tool?.variables.RUSTUP_TOOLCHAIN);
  const portable = { ...variables, ...(wanted && { RUSTUP_TOOLCHAIN: wanted }) };
  // Only cargo gives a program these variables as it runs.
  const run =
    /\bvar(_os)?\(\s*"(CARGO|RUST_SCRIPT_)/.test(code) || buildsElsewhere
      ? ['cargo', 'run', '--release', '--quiet', '--']
      : [`target/release/${name}`];
  return {
    files,
    commands: [withVariables(portable, ['cargo', 'build', '--release', '--locked']), withVariables(portable, run)],
    notes: [
      ...noteOutside(folders.filter((folder) => pathInside(script, folder) === undefined)),
      ...(base !== '.' && code.includes('CARGO_MANIFEST_DIR')
        ? [`The script's folder is now ${base}, below CARGO_MANIFEST_DIR.`]
        : []),
      ...local.map((folder) => `The settings in ${folder} hold for the script, and were not copied.`),
      ...(options.length > 0
        ? [
            'Its options for rustc are in .cargo/config.toml, where they hold for its crates too. RUSTFLAGS would replace them.',
          ]
        : []),
    ],
    trial: {
      variables: {
        ...{ CARGO_TERM_VERBOSE: 'true', CARGO_TERM_QUIET: null, CARGO_TERM_COLOR: 'never', RUSTUP_AUTO_INSTALL: '0' },
        ...{ CARGO_TARGET_DIR: 'target', CARGO_BUILD_BUILD_DIR: 'target', CARGO_BUILD_TARGET: null },
      },
      reportLine: /^\s+(Running|Compiling|Fresh) |^Caused by:$|process didn't exit successfully: `\S*rustc /,
      unavailable: /toolchain .* is not installed|failed to download|failed to create directory .*registry/,
      async compare({ folder, output, context }) {
        const list = attempt(() => readFileSync(join(folder, `target/release/${name}.d`), 'utf8')) ?? '';
        const call = output.stderr.split(/^\s+Running /m).findLast((text) => text.includes(` ${main} `)) ?? '';
        // Cargo quotes the words for a shell.
        const plain = (text: string): string => text.replace(/['\\]/g, '');
        const expected = [`--edition=${tableAt({ own }, 'own').edition}`.replace('--edition=2015', ''), ...options];
        const lacking = expected.filter((word) => !plain(call).includes(plain(word)));
        return [
          ...compareInputs(watchListed({ text: list, directory: folder }, context), built, folder),
          ...(lacking.length > 0
            ? [differs(`rustc does not get ${shellWords(...lacking)}, as rustflags are set elsewhere too`)]
            : []),
        ];
      },
    },
  };
}

/** Cargo leaves out the bitcode that LTO needs, unless it is its own profile that asks for LTO. */
function takeLto(words: readonly string[]): { lto: string | undefined; others: string[] } {
  const options = groupOptions(words, (name) => name === '-C');
  const isLto = (option: readonly string[]): boolean => /^-Clto(=(y|yes|on|true|fat|thin))?$/.test(option.join(''));
  const last = options.findLast(isLto)?.join('');
  return {
    lto: last && (last.endsWith('thin') ? 'thin' : 'fat'),
    others: options.filter((option) => !isLto(option)).flat(),
  };
}

/** No build reads a crate's examples, tests and programs, but cargo refuses a manifest that names one that is missing. */
function declaredTargets(neighbours: Iterable<string>, directory: string): [string, Content][] {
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
