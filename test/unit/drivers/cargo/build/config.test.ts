import { expect, test } from 'vitest';
import { overridingFolders, readCargoConfig } from '../../../../../src/drivers/cargo/build/config.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith, scriptOf } from '../../../support/job.ts';

const configIn = (folder, variables = {}, text = '') =>
  readCargoConfig(scriptOf(text, `${folder}/a/tool`), probeWith({ CARGO_HOME: `${folder}/home`, ...variables }));

test('nearer files come first, each before its includes, and the home last', () => {
  const folder = folderWith({
    'a/.cargo/config.toml': 'n = 1\ninclude = ["x.toml", { path = "y.toml" }]',
    'a/.cargo/y.toml': 'n = 2',
    'a/.cargo/x.toml': 'n = 3',
    '.cargo/config': 'n = 4',
    'home/config.toml': 'n = 5',
  });
  const { files } = configIn(folder);
  expect([files[0].base, files.map(({ data }) => data.n)]).toEqual([`${folder}/a`, [1, 2, 3, 4, 5]]);
});

test('a file that includes itself is read to a limited depth', () => {
  expect(configIn(folderWith({ 'home/config': 'include = "config"' })).files).toHaveLength(17);
});

test("line 1's CARGO_HOME wins over the caller's, and that over HOME", () => {
  const folder = folderWith();
  expect(configIn(folder, {}, '#!/usr/bin/env -S CARGO_HOME=/line cargo -Zscript').home).toBe('/line');
  expect(configIn(folder, { HOME: folder }).home).toBe(`${folder}/home`);
  expect(configIn(folder, { HOME: folder, CARGO_HOME: '' }).home).toBe(`${folder}/.cargo`);
});

test.each([
  ...['RUSTFLAGS', 'RUSTC_WRAPPER', 'CARGO_PROFILE_RELEASE_LTO', 'CARGO_BUILD_RUSTFLAGS'].map((name) => [
    name,
    true,
    false,
  ]),
  ...['CARGO_RESOLVER_X', 'CARGO_REGISTRIES_A_INDEX', 'CARGO_SOURCE_X'].map((name) => [name, true, true]),
  ...[
    'CARGO_TARGET_DIR',
    'CARGO_BUILD_JOBS',
    'CARGO_TERM_COLOR',
    'CARGO_NET_OFFLINE',
    'CARGO_REGISTRY_TOKEN',
    'RUST_LOG',
    'RUSTUP_HOME',
    'CARGO_PKG_NAME',
    'CARGO_MANIFEST_DIR',
    'CARGO_FEATURE_A',
    'OTHER',
  ].map((name) => [name, false, false]),
])('%s changes the key of a build: %s; of resolving: %s', (name, ...expected) => {
  const [before, after] = [configIn('/absent'), configIn('/absent', { [name]: 'x' })];
  expect([before.forBuild !== after.forBuild, before.forResolving !== after.forResolving]).toEqual(expected);
});

test.each([
  ['net.retry = 1', true],
  ['patch.a = 1', false],
  ['paths = []', false],
  ['env.A = "a"', false],
  ['build.jobs = 1', false],
  ['target.a.b = 1', false],
  ['source.v.directory = "v"', false],
  ['source.v.local-registry = "v"', false],
])('two homes with %s share a build: %s', (text, expected) => {
  const [one, other] = [1, 2].map(() => configIn(folderWith({ 'home/config.toml': text })).forBuild);
  expect(one === other).toBe(expected);
});

test('the words are the values of build settings', () => {
  const folder = folderWith({ 'home/config.toml': 'build.rustflags = ["-b"]\ntarget.x.linker = "ld"\nalias.a = "no"' });
  expect(configIn(folder, { RUSTFLAGS: '-a', RUST_LOG: 'no' }).words).toEqual(['-a', '-b', 'ld']);
});

test('in the dev profile, a variable wins over the nearest file', () => {
  const folder = folderWith({
    'a/.cargo/config.toml': 'profile.dev = { overflow-checks = false, debug-assertions = true, opt-level = 1 }',
    'home/config.toml': 'profile.dev.overflow-checks = true',
  });
  const variables = { CARGO_PROFILE_DEV_DEBUG_ASSERTIONS: 'false', CARGO_PROFILE_DEV_PANIC: 'abort' };
  expect(configIn(folder, variables).devProfile).toEqual({
    'debug-assertions': false,
    'overflow-checks': false,
    panic: 'abort',
  });
});

test('paths, patches and replacements may override a crate', () => {
  const data = {
    paths: ['a'],
    patch: { 'crates-io': { b: { path: '../b' }, g: { git: 'g' } } },
    replace: { c: { path: '/c' } },
  };
  expect(overridingFolders({ base: '/s', data })).toEqual(['/s/a', '/b', '/c']);
});
