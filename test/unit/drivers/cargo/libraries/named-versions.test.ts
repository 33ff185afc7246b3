import { expect, test } from 'vitest';
import { cargoVersions, compareWith } from '../../../../../src/drivers/cargo/libraries/named-versions.ts';
import { jobOf } from '../../../support/job.ts';

const named = (toml) => cargoVersions({}, jobOf(`---\n${toml}\n---`)).libraries;

test.each([
  ['a plain version', 'dependencies.a = "1.2"', { name: 'a', version: '1.2', isPinned: false, line: 2 }],
  ['a pinned version', 'dependencies.a = "= 1.2.3"', { version: '1.2.3', isPinned: true }],
  ['a version after a tilde', 'dependencies.a = "~1"', { version: '1', isPinned: false }],
  ['a pre-release after a caret', 'dependencies.a = "^1.0.0-rc.1"', { version: '1.0.0-rc.1' }],
  ['a renamed crate', 'dependencies.a = { package = "b", version = "1" }', { name: 'b' }],
  ["a target's crate", '[target.unix.dev-dependencies]\na = "1"', { name: 'a', line: 3 }],
  ['the right one of several matches', 'dependencies.a1 = "1" # 1', { place: { occurrences: [1] } }],
  ['a version in escapes', '\ndependencies.a = "1.\\u0030"', { line: 3, place: 'the version is not written out' }],
])('%s is found', (_, toml, expected) => expect(named(toml)).toMatchObject([expected]));

test('two crates with one version have their own lines', () => {
  expect(named('[dependencies]\na = "1"\nb = "1"').map(({ line }) => line)).toEqual([3, 4]);
});

test.each([
  ['any version', 'dependencies.a = "*"'],
  ['a range', 'dependencies.a = "1, <2"'],
  ['a local crate', 'dependencies.a = { version = "1", path = "a" }'],
  ['a crate from git', 'dependencies.a = { version = "1", git = "g" }'],
  ['a patched crate', 'dependencies.a = "1"\npatch.crates-io.a.path = "a"'],
])('%s is left out', (_, toml) => expect(named(toml)).toEqual([]));

test.each([
  ['1', '1.4.2', '1.4.2', [undefined, undefined, false]],
  ['1.2', '1.4.2', '2.0.1', ['1.4', '2.0', true]],
  ['1.2', '1.4.2', undefined, ['1.4', '1.4', false]],
  ['0.7.1', '0.7.3+zlib', '0.8.0', ['0.7.3', '0.8.0', true]],
  ['0.0.1', '0.0.1', '0.0.2', [undefined, '0.0.2', true]],
  ['1.0.0-rc.1', '1.0.0-rc.2', '1.0.0-rc.2', [undefined, undefined, false]],
  ['1.0.0-rc.1', '1.0.0', '1.0.0', ['1.0.0', '1.0.0', false]],
])('a crate at %s, of which cargo picks %s and %s', (version, compatible, newest, expected) => {
  expect(Object.values(compareWith(version, compatible, newest))).toEqual(expected);
});
