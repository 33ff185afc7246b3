import { expect, test } from 'vitest';
import { findInstalled, readRustcFacts } from '../../../../../src/drivers/cargo/build/toolchain.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

test.each([
  ['the stable one that the help names', '--edition <2021|2024|2027>\n The latest stable\n edition is 2024.', '2024'],
  ['the last in an older help', '--edition 2015|2018\n', '2018'],
  ['2021 if the help has none', '', '2021'],
])('the newest edition is %s', (_, help, newestEdition) => {
  expect(readRustcFacts('rustc 1.85.0\nhost: a-b-c\nrelease: 1', help)).toEqual({ host: 'a-b-c', newestEdition });
});

test.each([
  ['stable', 'stable-x86_64'],
  ['own', 'own'],
  ['nightly', undefined],
  ['nightly-2024-01-01', 'nightly-2024-01-01-x86_64'],
  ['1.8', undefined],
])('the installed toolchain for %s is %s', (wanted, expected) => {
  const names = ['stable-x86_64', 'own', 'nightly-2024-01-01-x86_64', '1.85-x86_64'];
  const RUSTUP_HOME = folderWith(Object.fromEntries(names.map((name) => [`toolchains/${name}`, ''])));
  expect(findInstalled(wanted, probeWith({ RUSTUP_HOME }))).toBe(expected);
});
