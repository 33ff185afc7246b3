import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { findJdk, releaseProperty } from '../../../../../src/drivers/jvm/jdk/jdk.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';
import { folderWithPrograms, JSHELL, jdkFiles } from '../../../support/jvm.ts';
import { thrownBy } from '../../../support/process-context.ts';

function find(files, variablesIn = (folder) => ({ JAVA_HOME: `${folder}/jdk` })) {
  const folder = folderWithPrograms(files);
  const { home, release } = findJdk(JSHELL, probeWith(variablesIn(folder)));
  return [relative(folder, home), release];
}

const BOTH = { ...jdkFiles('17.0.2'), ...jdkFiles('25-ea', 'other') };

test('JAVA_HOME wins over PATH', () => {
  expect(find(BOTH, (folder) => ({ JAVA_HOME: `${folder}/jdk`, PATH: `${folder}/other/bin` }))).toEqual(['jdk', 17]);
});

test('an empty JAVA_HOME leaves the choice to PATH', () => {
  expect(find(BOTH, (folder) => ({ JAVA_HOME: '', PATH: `${folder}/other/bin` }))).toEqual(['other', 25]);
});

test("Homebrew's JDK serves where PATH has none", () => {
  expect(find(jdkFiles('21', 'opt/openjdk/libexec'), (folder) => ({ HOMEBREW_PREFIX: folder, PATH: folder }))).toEqual([
    'opt/openjdk/libexec',
    21,
  ]);
});

const without = (name) => Object.fromEntries(Object.entries(jdkFiles('21')).filter(([file]) => file !== `jdk/${name}`));

test.each([
  ['Java 8', jdkFiles('1.8.0_402'), 126, /need JDK 17 or later.* is Java 8$/],
  ['Java 16', jdkFiles('16'), 126, /is Java 16$/],
  [
    "Java 8's JRE, whose release file is one folder up",
    { 'jdk/bin/java': '', release: 'JAVA_VERSION="1.8.0"' },
    126,
    /is Java 8$/,
  ],
  ['no java', without('bin/java'), 127, /JAVA_HOME is .*no bin\/java/],
  ['no javac', without('bin/javac'), 127, /a JRE without the compiler/],
  ['no jar', without('bin/jar'), 127, /a JRE without the compiler/],
  ['no jshell', without('bin/jshell'), 127, /a JRE without the compiler/],
  ['no release file', without('release'), 127, /has no release file/],
])('a JAVA_HOME with %s is refused', (_, files, status, problem) => {
  expect(thrownBy(() => find(files))).toMatchObject({ status, message: expect.stringMatching(problem) });
});

test('a property of the release file is found by its whole name', () => {
  const home = folderWith({ release: 'MY_OS_ARCH="a"\nOS_ARCH="aarch64"\n' });
  expect([releaseProperty({ home }, 'OS_ARCH'), releaseProperty({ home }, 'ARCH')]).toEqual(['aarch64', undefined]);
});
