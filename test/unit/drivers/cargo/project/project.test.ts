import { expect, test } from 'vitest';
import {
  chooseLayout,
  declaredTargets,
  noteChanges,
  placeSources,
  projectCommands,
  projectManifest,
  projectSettings,
} from '../../../../../src/drivers/cargo/project/project.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf, scriptOf } from '../../../support/job.ts';

const USUAL = { base: '.', main: 'src/main.rs', isFlat: false };
const FLAT = { base: '.', main: 'main.rs', isFlat: true };
const LOCAL = { base: 'local', main: 'local/main.rs', isFlat: true };
const filesOf = (...names) => new Map(names.map((name) => [name, '']));
const configOf = (base, build) => ({ home: '/home/.cargo', files: [{ base, data: { build } }] });

test.each([
  ['a module', '', ['a.rs'], false, USUAL],
  ['a path in the manifest', '', [], true, FLAT],
  ['CARGO_MANIFEST_DIR', 'env!("CARGO_MANIFEST_DIR")', [], false, FLAT],
  ["rust-script's variables", 'env!("RUST_SCRIPT_PATH")', [], false, FLAT],
  ['a lib.rs', '', ['lib.rs'], false, FLAT],
  ['a main.rs', '', ['main.rs'], false, { ...FLAT, main: 'script.rs' }],
  ['a Cargo.toml', '', ['Cargo.toml'], false, LOCAL],
])('the layout of a script with %s', (_, code, names, namesPaths, expected) => {
  expect(chooseLayout(code, filesOf(...names), namesPaths)).toEqual(expected);
});

test.each([
  [USUAL, 'src'],
  [LOCAL, 'local'],
])('neighbours go beside the source, and the toolchain file to the top: %#', (layout, base) => {
  const code = '#!/usr/bin/env shebang-run rust\nfn main() {}';
  const job = jobOf(code, { path: `${folderWith({ 'rust-toolchain.toml': '' })}/tool` });
  const files = placeSources(code, filesOf('a.rs', 'rust-toolchain.toml'), layout, job);
  expect([...files.keys()]).toEqual([`${base}/a.rs`, 'rust-toolchain.toml', `${base}/main.rs`]);
  expect(files.get(layout.main).toString()).toBe('fn main() {}');
});

const MANIFEST = {
  package: { name: 'a', autobins: false, build: false, publish: false },
  profile: { release: { debug: 1 } },
};

test('in the usual layout, cargo discovers the program', () => {
  expect(projectManifest(MANIFEST, USUAL, { name: 'a', crates: [] })).toEqual({
    package: { name: 'a', publish: false },
    profile: MANIFEST.profile,
    workspace: {},
  });
});

test('a flat project names its program, has LTO in its profile, and excludes its crates', () => {
  expect(projectManifest(MANIFEST, FLAT, { name: 'a', lto: 'thin', crates: ['b', 'b'] })).toEqual({
    package: MANIFEST.package,
    bin: [{ name: 'a', path: 'main.rs' }],
    profile: { release: { debug: 1, lto: 'thin' } },
    workspace: { exclude: ['b'] },
  });
});

test("the settings have rustc's options and rust-script's variables, where those are used", () => {
  expect(projectSettings('', [], FLAT, scriptOf(''))).toEqual({});
  expect(projectSettings('env!("RUST_SCRIPT_PATH")', ['-g'], FLAT, scriptOf(''))).toMatchObject({
    build: { rustflags: ['-g'] },
    env: {
      RUST_SCRIPT_PATH: { value: 'main.rs', relative: true },
      RUST_SCRIPT_BASE_PATH: { value: '.', relative: true },
    },
  });
});

test.each([
  ['a plain script', 'env!("CARGO_PKG_NAME")', {}, configOf('/home', {}), 'target/release/a'],
  ["a script that reads cargo's variables", 'var_os("CARGO_PKG_NAME")', {}, configOf('/home', {}), 'cargo'],
  ['a target folder in a variable', '', { CARGO_TARGET_DIR: '/t' }, configOf('/home', {}), 'cargo'],
  ["a target folder in the user's settings", '', {}, configOf('/home', { 'target-dir': '/t' }), 'cargo'],
  ['a target in settings that stay behind', '', {}, configOf('/scripts', { target: 't' }), 'target/release/a'],
])('what runs the project of %s', (_, code, variables, config, program) => {
  expect(projectCommands(code, { name: 'a', variables: {} }, config, jobOf('', { variables }))[1][0]).toBe(program);
});

test('the commands name a toolchain as line 1 does', () => {
  const resolved = { name: 'a', variables: { RUSTUP_TOOLCHAIN: 'nightly-x86_64' } };
  const [build] = projectCommands(
    '',
    resolved,
    configOf('/home', {}),
    jobOf('#!/usr/bin/env -S cargo +nightly -Zscript'),
  );
  expect(build.join(' ')).toBe('env RUSTUP_TOOLCHAIN=nightly cargo build --release --locked');
});

test.each([
  ['nothing', 'CARGO_MANIFEST_DIR', [], FLAT, '/home', /^$/],
  ['a moved folder', 'CARGO_MANIFEST_DIR', [], LOCAL, '/home', /^The script's folder is now local/],
  ['settings that stay behind', '', [], LOCAL, '/scripts', /^The settings in \/scripts\/.cargo/],
  ['options for rustc', '', ['-g'], FLAT, '/home', /^Its options for rustc/],
])('a note on %s', (_, code, options, layout, base, note) =>
  expect(noteChanges(code, options, layout, configOf(base, {})).join()).toMatch(note),
);

test('the targets that a local crate declares are copied', () => {
  const names = ['a/benches/d.rs', 'a/examples/b/main.rs', 'a/src/bin/a.rs', 'a/src/main.rs', 'a/tests/c.rs'];
  const manifest =
    'bin = [{ name = "a" }]\nexample = [{ name = "b" }]\ntest = [{ name = "c" }]\nbench = [{ name = "d" }]';
  const folder = folderWith({
    'a/Cargo.toml': manifest,
    'a/tests/other.rs': '',
    ...Object.fromEntries(filesOf(...names)),
  });
  expect(
    declaredTargets(['a/Cargo.toml'], folder)
      .map(([name]) => name)
      .sort(),
  ).toEqual(names);
});
