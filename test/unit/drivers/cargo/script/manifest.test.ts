import { parse } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import {
  checkManifest,
  describeRequests,
  editionOf,
  versionOf,
  writeManifest,
} from '../../../../../src/drivers/cargo/script/manifest.ts';
import { caught } from '../../../../../src/system/failure.ts';
import { folderWith } from '../../../support/folder.ts';
import { scriptOf } from '../../../support/job.ts';
import { embeddedOf } from '../../../support/native.ts';

const RUST_SCRIPT = { dialect: 'rust-script', hasChecks: false };
const check = (toml, changes) => caught(() => checkManifest(embeddedOf(toml, changes), scriptOf('')));
const write = (toml, changes, identity, directory = '/scripts') =>
  parse(writeManifest(embeddedOf(toml, changes), { name: 'tool', edition: '2021', ...identity }, directory));

test.each(['workspace', 'lib', 'bin', 'example', 'test', 'bench'])('the table %s is refused at its line', (key) => {
  expect(check(`\n[${key}]`).message).toBe(`/scripts/tool:4: a script's manifest cannot have ${key}`);
});

test.each(['workspace', 'links', 'build', 'autolib', 'autobins', 'autoexamples', 'autotests', 'autobenches'])(
  'package.%s is refused at its line',
  (key) => {
    expect(check(`[package]\n${key} = "x"`)).toMatchObject({
      status: 125,
      message: `/scripts/tool:4: a script's manifest cannot have ${key}`,
    });
  },
);

test('rust-script allows a workspace table and a build script', () => {
  expect(check('package.build = "b.rs"\n[workspace]', RUST_SCRIPT)).toEqual([]);
});

test.each(['a b', '1a', '-a', 'a.b', ''])('a package cannot be named "%s"', (name) => {
  expect(check(`[package]\nname = "${name}"`)).toMatchObject({
    status: 125,
    message: `/scripts/tool:4: a package cannot be named "${name}"`,
  });
});

test.each(['_a', 'a-1_b', 'é'])('a package may be named %s', (name) =>
  expect(check(`package.name = "${name}"`)).toEqual([]),
);

test('only an unknown key is a warning', () => {
  const known =
    'dependencies build-dependencies dev-dependencies package features target patch replace profile lints hints badges cargo-features';
  expect(check(`[dependecies]\n${known.replace(/\S+ ?/g, '[$&]\n')}`)).toEqual([
    { path: '/scripts/tool', line: 3, problem: 'dependecies is ignored, because a manifest has no such key' },
  ]);
});

test.each([
  ['a dependency has no prefix', 'dependencies.a = "1"', ['a = 1']],
  [
    'lines, keys and lists are sorted',
    'dependencies = { b = "1", a = { v = "1", f = ["y", "x"] } }',
    ['a = { f = [x, y], v = 1 }', 'b = 1'],
  ],
  ['the package and the profile do not count', 'package.name = "a"\nprofile.dev.lto = true', []],
])('in the requests, %s', (_, toml, expected) => expect(describeRequests(embeddedOf(toml))).toEqual(expected));

test.each(['build-dependencies', 'dev-dependencies', 'target', 'patch', 'replace', 'features'])(
  '%s bears on the crates',
  (table) => {
    expect(describeRequests(embeddedOf(`${table}.a = "1"`))).toEqual([`${table}.a = 1`]);
  },
);

test.each([
  ["the manifest's wins over line 1's", 'package.edition = "2018"', { edition: '2015' }, '2018'],
  ["line 1's wins over the default", '', { edition: '2015' }, '2015'],
  ['cargo takes the newest', '', {}, '2024'],
  ['rust-script takes 2021', '', RUST_SCRIPT, '2021'],
])('edition: %s', (_, toml, changes, expected) => expect(editionOf(embeddedOf(toml, changes), '2024')).toBe(expected));

test.each([
  ['as written', 'package.version = "2.0.0"', {}, '2.0.0'],
  ['0.0.0 under cargo', '', {}, '0.0.0'],
  ['0.1.0 under rust-script', '', RUST_SCRIPT, '0.1.0'],
])('the version is %s', (_, toml, changes, expected) => expect(versionOf(embeddedOf(toml, changes))).toBe(expected));

describe('the written manifest', () => {
  test('has one program, discovers no other target, and drops unknown keys', () => {
    const { profile, ...rest } = write('unknown = 1');
    const discovery = { autobins: false, autoexamples: false, autotests: false, autobenches: false, build: false };
    expect(rest).toEqual({
      package: { name: 'tool', version: '0.0.0', edition: '2021', ...discovery },
      bin: [{ name: 'tool', path: 'shebang-run-script.rs' }],
      workspace: {},
    });
  });

  test('ignores a library beside the script', () => {
    expect(write('', {}, {}, folderWith({ 'src/lib.rs': '' })).package.autolib).toBe(false);
  });

  test('has absolute paths, but leaves a crate named path alone', () => {
    expect(write('package.build = "b.rs"\ndependencies = { a.path = "../a", path = "1" }')).toMatchObject({
      package: { build: '/scripts/b.rs' },
      dependencies: { a: { path: '/a' }, path: '1' },
    });
  });

  test('gives tests their dev-dependencies, for each target too', () => {
    const toml = 'dependencies.a = "1"\ndev-dependencies = { a = "2", b = "2" }\ntarget.unix.dev-dependencies.c = "3"';
    expect(write(toml, { isTest: true })).toMatchObject({
      dependencies: { a: '1', b: '2' },
      target: { unix: { dependencies: { c: '3' } } },
    });
    expect(write(toml).dependencies).toEqual({ a: '1' });
  });

  test('optimises all, and has checks in the script and local crates only', () => {
    const checks = { 'debug-assertions': true, 'overflow-checks': true };
    expect(write('', {}, { local: ['mine'] }).profile.release).toEqual({
      'opt-level': 2,
      incremental: true,
      'codegen-units': 16,
      package: { mine: checks, tool: checks },
    });
  });

  test('lets the release profile win over the dev profile, and both over our defaults', () => {
    const { release } = write(
      'profile.dev = { opt-level = 0, overflow-checks = false }\nprofile.release.opt-level = 3',
    ).profile;
    expect([release['opt-level'], release['overflow-checks'], release.package.tool]).toEqual([
      3,
      false,
      { 'debug-assertions': true },
    ]);
  });

  test('has neither checks nor the dev profile under rust-script', () => {
    const { release } = write('profile.dev.opt-level = 0', RUST_SCRIPT).profile;
    expect([release['opt-level'], release.package]).toEqual([2, { tool: {} }]);
  });

  test('keeps symbols if asked', () => {
    expect(write('', RUST_SCRIPT, { keepsSymbols: true }).profile.release.package.tool).toEqual({ strip: false });
  });
});
