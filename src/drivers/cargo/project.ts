import { join } from 'node:path';
import { stringify, type TomlTable, type TomlValue } from 'smol-toml';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { isTable } from '../../profile/table.ts';
import { cannotConvert, findNeighbours, noteOutside, pathInside, withoutHead } from '../project-files.ts';
import { type Content, type Project, withVariables } from '../tooling.ts';
import { readCargoConfig } from './build/config.ts';
import { cargo } from './cargo.ts';
import { resolvePackage, rustSourceOf, withoutManifest } from './libraries/resolved-package.ts';
import { readEmbedded } from './script/embedded-manifest.ts';
import { tableAt } from './script/manifest.ts';
import { MAIN_OPENING, rustScriptVariables } from './script/rust-script.ts';

/** A package whose one program is the script, with the profile that a run builds it under. */
export async function cargoProject(profile: Profile, job: Job): Promise<Project> {
  const { script, probe } = job;
  const neighbours = await findNeighbours(cargo, profile, job);
  const code = rustSourceOf(script);
  if (code === undefined)
    throw cannotConvert(script, 'it has no fn main, and may get one from a macro', 'Write its fn main out.');
  const { name, manifest, lock, options, variables } = await resolvePackage(
    readEmbedded(script) ?? withoutManifest(script),
    profile,
    job,
  );
  if (options.includes('--test'))
    throw cannotConvert(script, 'it is built with --test', 'Leave that out, and use cargo test.');

  const folders: string[] = [];
  const relocate = (value: TomlValue, key: string): TomlValue => {
    if (isTable(value))
      return Object.fromEntries(
        Object.entries(value).map(([inner, item]) => [inner, relocate(item as TomlValue, inner)]),
      );
    if (!/^(path|build)$/.test(key) || typeof value !== 'string' || !value.startsWith('/')) return value;
    folders.push(value);
    return pathInside(script, value) ?? value;
  };
  const { workspace, package: own, ...rest } = relocate(manifest, '') as TomlTable;
  // Paths from the package's folder hold only if the neighbours keep their places.
  const isFlat =
    folders.length > 0 ||
    /CARGO_MANIFEST_DIR|RUST_SCRIPT_/.test(code) ||
    neighbours.has('main.rs') ||
    neighbours.has('lib.rs');
  const main = isFlat ? (neighbours.has('main.rs') ? 'script.rs' : 'main.rs') : 'src/main.rs';
  const fields = Object.entries(tableAt({ own }, 'own')).filter(
    ([key, value]) => isFlat || !(value === false && /^(auto|build$)/.test(key)),
  );

  const files = new Map<string, Content>(
    [...neighbours].map(([path, content]) => [
      isFlat || /^rust-toolchain(\.toml)?$/.test(path) ? path : join('src', path),
      content,
    ]),
  );
  const opening = code.startsWith(MAIN_OPENING) ? MAIN_OPENING : '';
  const body = withoutHead(script, code.slice(opening.length));
  files.set(main, Buffer.concat([Buffer.from(opening && `${opening}\n`), body]));
  files.set(
    'Cargo.toml',
    stringify({ package: Object.fromEntries(fields), ...(isFlat && { bin: [{ name, path: main }] }), ...rest }),
  );
  files.set('Cargo.lock', lock);
  const here = {
    RUST_SCRIPT_PATH: { value: main, relative: true },
    RUST_SCRIPT_BASE_PATH: { value: '.', relative: true },
  };
  const settings = {
    ...(options.length > 0 && { build: { rustflags: options } }),
    ...(code.includes('"RUST_SCRIPT_') && { env: { ...rustScriptVariables(script), ...here } }),
  };
  if (Object.keys(settings).length > 0) files.set('.cargo/config.toml', stringify(settings));
  const { files: obeyed, home } = readCargoConfig(script, probe);
  const local = obeyed.map(({ base }) => join(base, '.cargo')).filter((folder) => folder !== home);
  // Only cargo gives a program these variables as it runs.
  const run = /\bvar(_os)?\(\s*"(CARGO|RUST_SCRIPT_)/.test(code)
    ? ['cargo', 'run', '--release', '--quiet', '--']
    : [`target/release/${name}`];
  return {
    files,
    commands: [['cargo', 'build', '--release', '--locked'], run].map((words) => withVariables(variables, words)),
    notes: [
      ...noteOutside(folders.filter((folder) => pathInside(script, folder) === undefined)),
      ...local.map((folder) => `The settings in ${folder} hold for the script, and were not copied.`),
      ...(options.length > 0
        ? [
            'Its options for rustc are in .cargo/config.toml, where they hold for its crates too. RUSTFLAGS would replace them.',
          ]
        : []),
    ],
  };
}
