import { expect, test } from 'vitest';
import { findNewer, locateRequired, withMajor } from '../../../../../src/drivers/go/libraries/named-versions.ts';
import { scriptOf } from '../../../support/job.ts';
import { goBlock, goModOf, requirementsOf } from '../../../support/native.ts';

const A = { name: 'a.org/a', version: 'v1.2.0' };

function locate(text, { modules = [A.name], sum = undefined } = {}) {
  const requirements = requirementsOf({ mod: { line: 2, text }, sum, module: goModOf({ required: [A], modules }) });
  return locateRequired(requirements, scriptOf(`#!x\n${goBlock('go.mod', text)}`));
}

test('a version is found in its require line, not in a comment, an exclusion or a longer name', () => {
  const text = '// a.org/a v1.2.0\nexclude a.org/a v1.2.0\nrequire aa.org/a v1.2.0\nrequire "a.org/a" "v1.2.0"';
  expect(locate(text)).toMatchObject([{ ...A, line: 6, isPinned: true, place: { occurrences: [0] } }]);
});

test('a replaced module is left out', () =>
  expect(locate('require a.org/a v1.2.0', { modules: [A.name, A.name] })).toEqual([]));

test.each([
  ['a go.sum block', 'require a.org/a v1.2.0', {}, /go.sum block would no longer fit/],
  ['a short version', 'require a.org/a v1.2', undefined, /not written out in full/],
])('%s prevents a rewrite', (_, text, sum, reason) => expect(locate(text, { sum })[0].place).toMatch(reason));

const proxyWith =
  (modules, Err = 'reading https://proxy/a: 404') =>
  async ([name]) => [modules[name] ? { Versions: modules[name] } : { Error: { Err } }];

test.each([
  ['the current version is not newer', { Versions: ['v1.1.0', 'v1.2.0'] }, {}, { newest: undefined }],
  [
    'a pre-release does not count',
    { Versions: ['v1.10.0', 'v1.11.0-rc.1'] },
    {},
    { compatible: 'v1.10.0', newest: 'v1.10.0', isNewMajor: false },
  ],
  [
    'an incompatible version is skipped',
    { Version: 'v1.2.0', Versions: ['v2.0.0+incompatible'] },
    {},
    { newest: undefined },
  ],
  [
    'an incompatible version counts if it is the latest',
    { Version: 'v2.0.0+incompatible', Versions: ['v2.0.0+incompatible'] },
    {},
    { newest: 'v2.0.0+incompatible' },
  ],
  [
    'major versions are tried until one is missing',
    {},
    { 'a.org/a/v2': ['v2.0.0'], 'a.org/a/v3': ['v3.0.0', 'v3.1.0'], 'a.org/a/v5': ['v5.0.0'] },
    { newest: 'v3.1.0', newestName: 'a.org/a/v3', isNewMajor: true },
  ],
])('%s', async (_, listed, modules, expected) =>
  expect(await findNewer(A, listed, proxyWith(modules))).toMatchObject(expected),
);

test('the major version after v0 is v2', async () => {
  expect((await findNewer({ ...A, version: 'v0.1.0' }, {}, proxyWith({ 'a.org/a/v2': ['v2.0.0'] }))).newest).toBe(
    'v2.0.0',
  );
});

test.each(['403', '410', 'Not Found', 'no matching versions', 'no such file', 'invalid version', 'unknown revision'])(
  '"%s" means that there is no such major version',
  async (message) => {
    expect((await findNewer(A, {}, proxyWith({}, message))).isNewMajor).toBe(false);
  },
);

test('any other error is reported', async () => {
  await expect(findNewer(A, {}, proxyWith({}, 'reading a.org/404/v2: 503'))).rejects.toThrow('Go failed: reading');
  await expect(findNewer(A, { Error: { Err: '404' } }, proxyWith({}))).rejects.toThrow('Go failed: 404');
  await expect(findNewer(A, undefined, proxyWith({}))).rejects.toThrow('it did not list a.org/a');
});

test.each([
  ['a.org/b', 'a.org/b/v3'],
  ['a.org/b/v2', 'a.org/b/v3'],
  ['gopkg.in/yaml.v2', 'gopkg.in/yaml.v3'],
])('major version 3 of %s is %s', (name, expected) => {
  expect(withMajor(name, 3)).toBe(expected);
});
