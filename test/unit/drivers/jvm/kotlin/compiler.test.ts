import { expect, test } from 'vitest';
import { findOwnCompiler, RUNTIME, runsOn } from '../../../../../src/drivers/jvm/kotlin/compiler.ts';
import { probeWith } from '../../../support/job.ts';
import { folderWithPrograms } from '../../../support/jvm.ts';

test.each([
  ['2.1.10', 24, true],
  ['2.1.10', 25, false],
  ['2.1.3', 25, false],
  ['2.1.20', 25, true],
  ['2.10.0', 25, true],
])('whether Kotlin %s runs on JDK %i', (version, release, expected) =>
  expect(runsOn(version, { release })).toBe(expected),
);

function versionOnPath(build, { home = '', release = 21, jars = ['kotlin-compiler', ...RUNTIME] } = {}) {
  const files = Object.fromEntries(jars.map((jar) => [`${home}lib/${jar}.jar`, '']));
  const folder = folderWithPrograms({ 'bin/kotlinc': '', [`${home}build.txt`]: build, ...files });
  return findOwnCompiler({ release }, probeWith({ PATH: `${folder}/bin` }))?.version;
}

test.each([
  ['of version 1.9 is used', '1.9.0-release-358\n', {}, '1.9.0'],
  ["in Homebrew's layout is used", '2.1.0', { home: 'libexec/' }, '2.1.0'],
  ['before 1.9 is not used', '1.8.22', {}, undefined],
  ['without a number is not used', 'snapshot', {}, undefined],
  ['that would crash on the JDK is not used', '2.1.0', { release: 25 }, undefined],
  ['that lacks a jar is not used', '2.1.0', { jars: ['kotlin-compiler'] }, undefined],
])('a Kotlin on PATH %s', (_, build, more, expected) => expect(versionOnPath(build, more)).toBe(expected));
