import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readMavenSettings } from '../../../../../src/drivers/jvm/maven/settings.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

const settingsIn = (home, variables = {}) =>
  readMavenSettings(probeWith({ HOME: home, PATH: home, JAVA_TOOL_OPTIONS: `-Duser.home=${home}`, ...variables }));
const naming = (folder) => `<settings><localRepository>${folder}</localRepository></settings>`;
const IN_HOME = { '.m2/settings.xml': naming('/file') };

test.each([
  ["the user's settings", IN_HOME, {}, '/file'],
  ['MAVEN_OPTS, over the settings', IN_HOME, { MAVEN_OPTS: '-Dmaven.repo.local=/opts' }, '/opts'],
  [
    'a mavenrc, over MAVEN_OPTS',
    { '.mavenrc': 'MAVEN_OPTS="-Dmaven.repo.local=/rc"\n# -Dmaven.repo.local=/no' },
    { MAVEN_OPTS: '-Dmaven.repo.local=/opts' },
    '/rc',
  ],
  [
    'MAVEN_ARGS, over a mavenrc',
    { '.mavenrc': 'MAVEN_OPTS=-Dmaven.repo.local=/rc' },
    { MAVEN_ARGS: '-Dmaven.repo.local=/args' },
    '/args',
  ],
])('the local repository comes from %s', (_, files, variables, expected) =>
  expect(settingsIn(folderWith(files), variables).localRepository).toBe(expected),
);

test.each(['-s ', '-gs ', '--settings=', '--global-settings ', '-Dmaven.user.settings='])(
  'a file of settings is named by %j',
  (option) => {
    const home = folderWith({ 'other.xml': naming('/other') });
    expect(settingsIn(home, { MAVEN_ARGS: `-B ${option}${home}/other.xml` }).localRepository).toBe('/other');
  },
);

test.each([
  ['a mirror', '<mirrors>a</mirrors>', {}, true],
  ['a variable of Maven', '', { MAVEN_HOME: '/a' }, true],
  ['a property for every JVM', '', { _JAVA_OPTIONS: '-Da=b' }, true],
  ['a variable that the settings use', '', { USED: 'a' }, true],
  ['a password', '<servers>a</servers>', {}, false],
  ['a proxy', '<proxies>a</proxies>', {}, false],
  ['a heap for every JVM', '', { _JAVA_OPTIONS: '-Xmx1g' }, false],
  ['what a Maven tells its children', '', { MAVEN_PROJECTBASEDIR: '/a', MAVEN_CMD_LINE_ARGS: 'a' }, false],
])('whether %s changes the key', (_, element, variables, expected) => {
  const textWith = (more) => `<settings><offline>\${env.USED}</offline>${more}</settings>`;
  const home = folderWith({ '.m2/settings.xml': textWith('') });
  const before = settingsIn(home).identify();
  writeFileSync(`${home}/.m2/settings.xml`, textWith(element));
  expect(settingsIn(home, variables).identify() !== before).toBe(expected);
});
