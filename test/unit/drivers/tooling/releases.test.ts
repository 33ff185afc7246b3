import { expect, test } from 'vitest';
import { compareSemantic, offsetsOf, pickReleases, placeAfter } from '../../../../src/drivers/tooling/releases.ts';

test('overlapping appearances of a version are all found', () =>
  expect(offsetsOf('1.1', '1.1.1 1.1')).toEqual([0, 2, 6]));

test.each([
  ['only after its own name, and only whole', 'c:d:1.0 a:b:1.0.1 a:b:1.0 a:b:1.0:tests', [2, 3]],
  ['nowhere inside a property', 'a:b:${v:1.0}', undefined],
  ['nowhere at the start of a longer version', 'a:b:1.01 a:b:1.0-rc a:b:1.0+ a:b:1.0${v}', undefined],
])('a version is found %s', (_, text, occurrences) =>
  expect(placeAfter(/a:b:/g, '1.0', text)).toEqual(occurrences && { text, occurrences }),
);

test.each([
  ['no release', [], [undefined, undefined, false]],
  ['the same major version', ['v1.3', 'v1.4'], ['v1.4', 'v1.4', false]],
  ['a new major version too', ['v1.3', 'v2.0'], ['v1.3', 'v2.0', true]],
  ['a major version with the same first digit', ['v10.0'], [undefined, 'v10.0', true]],
])('the picks after v1.2, with %s', (_, newer, [compatible, newest, isNewMajor]) =>
  expect(pickReleases('v1.2', newer)).toEqual({ compatible, newest, isNewMajor }),
);

test.each([
  ['the major version counts most', '2.0.0', '1.9.9'],
  ['numbers are not compared as text', 'v1.10.0', 'v1.9.3'],
  ['the patch counts', '1.0.10', '1.0.9'],
  ['a release follows its pre-release', 'v1.2.0', 'v1.2.0-0.20240101000000-abcdefabcdef'],
  ['a pre-release follows the earlier release', '1.2.1-rc', '1.2.0'],
])('%s', (_, newer, older) =>
  expect([compareSemantic(newer, older), compareSemantic(older, newer)].map(Math.sign)).toEqual([1, -1]),
);

test.each([
  ['1', '1.0.0'],
  ['1.0.0+a', '1.0.0'],
  ['1.0.0-rc1', '1.0.0-rc2'],
])('%s counts as equal to %s', (one, other) => expect(compareSemantic(one, other)).toBe(0));
