import { expect, test } from 'vitest';
import { identifyPackage } from '../../../../../src/drivers/cargo/script/package-identity.ts';
import { jobOf } from '../../../support/job.ts';
import { embeddedOf } from '../../../support/native.ts';

const identify = ({ toml = '', libraries = [], options = [] }) =>
  identifyPackage(embeddedOf(toml), { libraries }, '2024', jobOf('', { options }));

test.each([
  ['is named after the script', {}, { name: 'tool', edition: '2024' }],
  ['has the name in its manifest', { toml: 'package.name = "own"' }, { name: 'own' }],
  ['avoids the name of a crate', { libraries: [{ name: 'tool' }] }, { name: 'tool-script' }],
  [
    'takes --edition out of the options',
    { options: ['--edition', '2018', '-O'] },
    { edition: '2018', options: ['-O'] },
  ],
  [
    'prefers --edition= to its manifest',
    { toml: 'package.edition = "2021"', options: ['--edition=2018'] },
    { edition: '2018', options: [] },
  ],
])('a package %s', (_, given, expected) => expect(identify(given)).toMatchObject(expected));

test('a local crate counts only if no other crate has its name', () => {
  const libraries = [{ name: 'a', source: 'path' }, { name: 'b', source: 'path' }, { name: 'b' }, { name: 'c' }];
  expect(identify({ libraries }).local).toEqual(['a']);
});

test.each([
  ['-g', true],
  ['-Cdebuginfo=2', true],
  ['-C debuginfo=1', true],
  ['--codegen=debuginfo=2', true],
  ['-Csplit-debuginfo=off', false],
  ['-O', false],
])('%s keeps symbols: %s', (words, expected) => {
  expect(identify({ options: words.split(' ') }).keepsSymbols).toBe(expected);
});
