import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { compareVersions } from '../../../src/drivers/jvm/maven/versions.ts';
import { dependencyOn, dependingOn, isolatedSandbox, listingScript, profiles, publish } from '../../support/maven.ts';
import { findJdks, need, which } from '../../support/programs.ts';
import { expectFailure } from '../../support/sandbox.ts';

test('whatever activates a profile has Maven asked again, and nothing else does', async (context) => {
  const box = await isolatedSandbox(context);
  const newest = findJdks().at(-1);
  for (const name of ['jdk', 'variable', 'file', 'property', 'system']) publish(box, `${name}:1`);
  const inherited = profiles({
    [`<jdk>[${findJdks()[0].release + 1},)</jdk>`]: dependingOn('jdk:1'),
    '<property><name>env.FLAVOUR</name></property>': dependingOn('variable:1'),
    [`<file><exists>${box.path('marker')}</exists></file>`]: dependingOn('file:1'),
    '<property><name>extra</name></property>': dependingOn('property:1'),
    '<property><name>env.OWN_BUILD</name></property>': '<properties><skipTests>true</skipTests></properties>',
  });
  publish(box, 'parent:1', `<packaging>pom</packaging>${inherited}`);
  publish(box, 'lib:1', dependencyOn('parent:1').replaceAll('dependency>', 'parent>'));
  const script = listingScript(box, 's', '//DEPS test:lib:1');
  box.write('bin/mvn', `#!/bin/sh\nprintf . >>'${box.path('asked')}'\nexec '${which('mvn')}' "$@"\n`);
  box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
  const run = (env) => box.output([script], { env });
  const editSettings = (more) =>
    box.write('.m2/settings.xml', box.read('.m2/settings.xml').replace('</settings>', `${more}$&`));

  expect(await run()).toBe('lib:1 ');
  box.write('log', '');
  editSettings('<servers><server><id>other</id><password>new</password></server></servers>');
  expect(await run({ OWN_BUILD: '1', MAVEN_PROJECTBASEDIR: '/parent', JAVA_HOME: `${box.env.JAVA_HOME}/` })).toBe(
    'lib:1 ',
  );
  expect(box.read('asked')).toBe('.');

  expect(await run({ FLAVOUR: 'x' })).toBe('lib:1 variable:1 ');
  expect(await run({ MAVEN_OPTS: `${box.env.MAVEN_OPTS} -Dextra=1` })).toBe('lib:1 property:1 ');
  if (findJdks().length > 1) expect(await run({ JAVA_HOME: newest.home })).toBe('lib:1 jdk:1 ');
  box.write('marker', '');
  expect(await run()).toBe('lib:1 file:1 ');
  editSettings(`<localRepository>${box.path('moved')}</localRepository>`);
  expect(await run()).toBe('lib:1 file:1 ');
  expect(existsSync(box.path('moved/test/lib/1/lib-1.jar'))).toBe(true);
});

test('what //DEPS names is on the class path, as in JBang', async (context) => {
  const box = await isolatedSandbox(context);
  for (const name of ['named:1', 'inner:1', 'twice:1.9', 'twice:1.10', 'listed:1', 'native:1', 'native:1:linux'])
    publish(box, name);
  publish(box, 'named:1', dependingOn('inner:1'));
  publish(box, 'fat:1', dependingOn('absent:1'));
  publish(box, 'list:1', `<packaging>pom</packaging>${dependingOn('listed:1')}`);
  const managed = ['named:1', 'inner:1', 'native:1:linux'].map((name) => dependencyOn(name, '<scope>test</scope>'));
  publish(
    box,
    'bom:1',
    `<packaging>pom</packaging><dependencyManagement><dependencies>${managed.join('')}</dependencies></dependencyManagement>`,
  );
  const deps =
    'test:bom:1@pom test:named:1 test:twice:1.10 test:twice:1.9 test:native::linux test:fat:1@fatjar test:list:1';
  expect(await box.output([listingScript(box, 's', `//DEPS ${deps}`)])).toBe(
    'named:1 inner:1 twice:1.10 native:1:linux fat:1 listed:1 ',
  );
  const unmanaged = await box.run([listingScript(box, 't', '//DEPS test:bom:1@pom\n//DEPS test:twice')]);
  expectFailure(unmanaged, 125, /t:5: /, /Give it a version/);
});

test('a library that cannot be had is reported at its own line, after the directives that were ignored', async (context) => {
  const box = await isolatedSandbox(context);
  publish(box, 'twice:1');
  publish(box, 'list:1', '<packaging>pom</packaging>');
  // The second repository has the id of the first, and the third one that Maven 4 refuses.
  const directives = `//REPOS mine=./second local=./third misspelt\n//DEPS test:list:1 test:twice:1\n//DEPS test:twice:401`;
  const { status, stderr } = await box.run([listingScript(box, 's', directives)]);
  expect(status).toBe(125);
  expect(stderr).toMatch(/s:4: warning: .*misspelt.*\n.*s:6: Maven failed: .*test:twice.*\nCheck the coordinate/);
  expect(stderr).not.toContain('test:list');
});

test('versions are ordered as by Maven', (context) => {
  need(context, 'mvn', 'java');
  const versions =
    '1-alpha1 1.0-a2 1.0-beta 1.0.0-M2 1.0-M10 1.0-CR1 1-rc2 1.0-SNAPSHOT 1.0.Final 1 1.0-sp1 1.0-android 1.0-jre 1.0.1 1.9 1.10 20240101'.split(
      ' ',
    );
  const lib = join(dirname(realpathSync(which('mvn'))), '../lib');
  const jar = join(
    lib,
    readdirSync(lib).find((name) => /^maven-artifact-/.test(name)),
  );
  const printed = execFileSync('java', [
    '-cp',
    jar,
    'org.apache.maven.artifact.versioning.ComparableVersion',
    ...versions,
  ]);
  const signs = [...`${printed}`.matchAll(/^ +\S+ (<|==|>) /gm)].map(([, sign]) => ['<', '==', '>'].indexOf(sign) - 1);
  expect(versions.slice(1).map((version, index) => compareVersions(versions[index], version))).toEqual(signs);
});
