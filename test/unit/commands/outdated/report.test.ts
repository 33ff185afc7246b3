import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { summarise, toJson, toRow } from '../../../../src/commands/outdated/report.ts';

const CURRENT = {
  script: { name: 's' },
  path: '/far/s',
  line: 2,
  name: 'a',
  version: '1.0',
  isNewMajor: false,
  place: {},
};
const MINOR = { ...CURRENT, compatible: '1.1', newest: '1.1' };
const MAJOR = { ...CURRENT, newest: '2.0', isNewMajor: true };
const FIXED = { ...MINOR, place: 'it is a property' };

test.each([
  ['a compatible release', MINOR, false, ['1.0 -> 1.1', '']],
  ['an updated library', MINOR, true, ['1.0 -> 1.1 (updated)', '']],
  ['a new major version', MAJOR, false, ['1.0', 'new major version: 2.0']],
  ['a new Go module', { ...MAJOR, newestName: 'a/v2' }, false, ['1.0', 'new major version: a/v2 2.0']],
  ['a newest release beyond the compatible release', { ...MINOR, newest: '1.2' }, false, ['1.0 -> 1.1', 'newest: 1.2']],
])('the row of %s', (_, library, isUpdated, cells) =>
  expect(toRow(library, isUpdated).map((cell) => stripVTControlCharacters(cell))).toEqual(['/far/s:2', 'a', ...cells]),
);

test('a file below the working directory has a relative path', () =>
  expect(toRow({ ...MINOR, path: resolve('bin/s') }, false)[0]).toBe('bin/s:2'));

test('JSON has null for no compatible release, and repeats the name', () =>
  expect(toJson(MAJOR, false)).toEqual({
    script: 's',
    file: '/far/s',
    line: 2,
    name: 'a',
    version: '1.0',
    compatible: null,
    newest: '2.0',
    newestName: 'a',
    isNewMajor: true,
    updated: false,
  }));

test.each([
  ['no scripts', [], 0, false, ['No script was found.']],
  ['no libraries', [], 1, false, ['No library is named with one version, so there is nothing to compare.']],
  ['current libraries', [CURRENT, CURRENT], 1, false, ['2 libraries are up to date.']],
  ['a list without --update', [CURRENT, FIXED], 1, false, []],
  ['an update of everything', [MINOR, { ...MAJOR, place: 'a reason' }], 1, true, []],
  [
    'a shared library that was not updated',
    [FIXED, FIXED],
    2,
    true,
    ['/far/s:2: a was not updated: it is a property.'],
  ],
])('the summary of %s', (_, libraries, scripts, update, lines) =>
  expect(summarise(libraries, scripts, update)).toEqual(lines),
);
