import { expect, test } from 'vitest';
import {
  versionsToKeep,
  wasRequested,
  withOpenVersionsLocked,
} from '../../../../../src/drivers/go/libraries/kept-versions.ts';
import { goModOf } from '../../../support/native.ts';

const lockedAt = (version, requested = []) => ({
  root: `exclude a.org/a v0.1.0\nrequire a.org/a ${version}\n`,
  requested,
});

test.each([
  ...['latest', 'upgrade', 'patch', 'v1', 'v1.10', '<v2', '>v1.9.0', '<=v1.10.0', '>=v1.10.0'].map((query) => [
    query,
    'v1.10.0',
  ]),
  ...['v1.1', 'v2', '<v1.10.0', '>v1.10.0', '>=v2', '<v1.9', 'main', 'v1.2.0'].map((query) => [query, query]),
])('with v1.10.0 locked, the query %s becomes %s', (query, expected) => {
  expect(withOpenVersionsLocked(`require a.org/a ${query} // note`, lockedAt('v1.10.0'))).toBe(
    `require a.org/a ${expected} // note`,
  );
});

test.each([
  [
    'an unchanged branch is locked',
    'require a.org/a main',
    lockedAt('v1.0.0', ['require a.org/a main']),
    'require a.org/a v1.0.0',
  ],
  ['an unchanged exact version stays', 'a.org/a v0.9.0', lockedAt('v1.0.0', ['a.org/a v0.9.0']), 'a.org/a v0.9.0'],
  [
    'a replacement is locked',
    'replace b.org/b => a.org/a latest',
    lockedAt('v1.0.0'),
    'replace b.org/b => a.org/a v1.0.0',
  ],
  ['an exclusion stays', 'exclude a.org/a v1', lockedAt('v1.0.0'), 'exclude a.org/a v1'],
  ['a pre-release is not compared', 'a.org/a <v2', lockedAt('v1.0.0-rc.1'), 'a.org/a <v2'],
  ['a module that is not locked stays', 'org/a.org latest', lockedAt('v1.0.0'), 'org/a.org latest'],
])('%s', (_, mod, earlier, expected) => expect(withOpenVersionsLocked(mod, earlier)).toBe(expected));

test.each([
  ['require a.org/a v1', true],
  ['a.org/a v1', true],
  ['aa.org/a v1', false],
  ['a.org/a v1.1', false],
])('"%s" requested a.org/a v1: %s', (line, expected) => {
  expect(wasRequested({ name: 'a.org/a', version: 'v1' }, { requested: [line] })).toBe(expected);
});

const A = { name: 'a.org/a', version: 'v1.2.0' };
const OLD = { ...A, version: 'v1.0.0' };
const DOWNLOADED = { libraries: [{ ...OLD, checksum: 'h' }] };

test.each([
  ['a locked module is kept', {}, [A]],
  ['go.mod wins over go.sum', { earlier: DOWNLOADED }, [A]],
  ['a module that only go.sum has is kept', { earlier: DOWNLOADED, locked: { required: [] } }, [OLD]],
  ['a module that was never downloaded is not kept', { earlier: { libraries: [OLD] }, locked: { required: [] } }, []],
  ['a new requirement frees a module', { own: { required: [OLD] } }, []],
  ['an unchanged requirement does not', { own: { required: [OLD] }, earlier: { requested: ['a.org/a v1.0.0'] } }, [A]],
  ['a query frees a module', { text: 'require a.org/a main' }, []],
  ['a local module is not kept', { locked: { replacedByFolder: [['a.org/a', './a']] } }, []],
  [
    'a made-up version is not kept',
    { locked: { required: [{ ...A, version: 'v0.0.0-00010101000000-000000000000' }] } },
    [],
  ],
  [
    'a mere replacement is not kept',
    { earlier: { ...DOWNLOADED, root: 'replace b => a.org/a v1.0.0' }, locked: { required: [] } },
    [],
  ],
  ['a replacement that is also required is kept', { earlier: { root: 'replace b => a.org/a v1.0.0' } }, [A]],
])('%s', (_, { earlier, locked, own, text = '' }, expected) => {
  expect(
    versionsToKeep(
      { requested: [], libraries: [], ...earlier },
      goModOf({ required: [A], ...locked }),
      goModOf(own),
      text,
    ),
  ).toEqual(expected);
});
