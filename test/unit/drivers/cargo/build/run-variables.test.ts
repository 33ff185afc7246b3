import { expect, test } from 'vitest';
import { cargoRunVariables, loaderVariables } from '../../../../../src/drivers/cargo/build/run-variables.ts';
import { probeWith } from '../../../support/job.ts';
import { cargoOf } from '../../../support/native.ts';

test('a program gets the facts of its package', () => {
  const toml = 'package = { version = "1.2.3-rc.1+b", authors = ["a", "b"], license-file = "L", readme = false }';
  expect(cargoRunVariables(cargoOf({ toml }), 'tool')).toEqual({
    CARGO_PKG_NAME: 'tool',
    CARGO_PKG_VERSION: '1.2.3-rc.1+b',
    CARGO_PKG_VERSION_MAJOR: '1',
    CARGO_PKG_VERSION_MINOR: '2',
    CARGO_PKG_VERSION_PATCH: '3',
    CARGO_PKG_VERSION_PRE: 'rc.1',
    CARGO_PKG_AUTHORS: 'a:b',
    CARGO_PKG_LICENSE_FILE: 'L',
    CARGO_PKG_README: '',
    CARGO_PKG_DESCRIPTION: '',
    CARGO_PKG_HOMEPAGE: '',
    CARGO_PKG_REPOSITORY: '',
    CARGO_PKG_LICENSE: '',
    CARGO_PKG_RUST_VERSION: '',
    CARGO_MANIFEST_DIR: '/scripts',
    CARGO_MANIFEST_PATH: '/scripts/tool',
  });
});

test.each([
  ['the nearest file wins', ['near', 'far'], {}, 'near'],
  ["the caller's value is left alone, even if empty", ['near'], { A: '' }, undefined],
  ['a forced value wins over the caller', [{ value: 'forced', force: true }], { A: 'mine' }, 'forced'],
  ['a relative value is resolved', [{ value: 'x', relative: true }], {}, '/base/x'],
])('in [env], %s', (_, values, variables, expected) => {
  const files = values.map((A) => ({ base: '/base', data: { env: { A } } }));
  expect(cargoRunVariables(cargoOf({ variables, settings: { files } }), 'tool').A).toBe(expected);
});

test.each([
  ['is not set without folders', [], '/own', []],
  ["has our folders before the caller's", ['/a', '/b'], '/own', ['/a:/b:/own']],
  ['gets no empty entry', ['/a'], '', ['/a']],
])("the loader's path %s", (_, folders, own, expected) => {
  const probe = probeWith({ LD_LIBRARY_PATH: own, DYLD_FALLBACK_LIBRARY_PATH: own });
  expect(Object.values(loaderVariables(folders, probe))).toEqual(expected);
});
