import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { applyDirective, Declarations } from '../../../src/drivers/jvm/jbang/declarations.ts';
import { readConditions } from '../../../src/drivers/jvm/maven/conditions.ts';
import { parseCoordinate } from '../../../src/drivers/jvm/maven/coordinate.ts';
import { mavenFailure } from '../../../src/drivers/jvm/maven/failure.ts';
import { Locking } from '../../../src/drivers/jvm/maven/locking.ts';
import { COMMON_PLATFORMS } from '../../../src/drivers/jvm/maven/platform.ts';
import { compareVersions } from '../../../src/drivers/jvm/maven/versions.ts';
import { readXml } from '../../../src/drivers/jvm/xml.ts';
import { dependencyOn, dependingOn, isolatedSandbox, listingScript, profiles, publish } from '../../support/maven.ts';
import { findJdks, need, which } from '../../support/programs.ts';
import { expectFailure } from '../../support/sandbox.ts';

const conditionsOf = (...poms) =>
  readConditions(
    poms.flatMap((pom) => readXml(`<project>${pom}</project>`)),
    '',
  );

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

test('a profile without libraries counts if it would turn off one that has some', () => {
  const idle = { '<os><arch>aarch64</arch></os><jdk>21</jdk>': '' };
  const usual = { '<activeByDefault>true</activeByDefault>': dependingOn('intel:1') };
  expect(conditionsOf(profiles({ ...idle, ...usual }))).toMatchObject({ usesPlatform: true, releases: [21] });
  expect(conditionsOf(profiles(idle), profiles(usual))).toMatchObject({ usesPlatform: false, releases: [] });
});

test('an answer that the common platforms share is locked for all, unless a library tests the processor', async () => {
  const platformsUnder = async (activation) => {
    const conditions = conditionsOf(profiles({ [activation]: dependingOn('rare:1') }));
    const here = { platform: COMMON_PLATFORMS[0], release: 17 };
    let questions = 0;
    const askCurrent = async () => {
      questions++;
      return { jars: [], conditions };
    };
    const resolver = { here, dependencies: [], pomFor: () => ({ dependencies: [] }), askCurrent, recall: () => {} };
    const { platforms } = await new Locking(resolver, undefined).resolveAll();
    return { platforms: platforms?.length, questions };
  };
  expect(await platformsUnder('<os><arch>s390x</arch></os>')).toEqual({ platforms: 4, questions: 4 });
  expect(await platformsUnder('<os><family>windows</family></os>')).toEqual({ platforms: undefined, questions: 2 });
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

test('repositories that share an id are all asked', () => {
  const declared = new Declarations();
  const context = { declared, probe: { realPath: () => undefined }, directory: '/a/b', options: [], isScript: true };
  applyDirective({ path: 's', line: 1, name: 'REPOS', value: './repo ../repo ./repo ../repo' }, context);
  expect(declared.repositories.map(({ url }) => url)).toEqual(['file:///a/b/repo', 'file:///a/repo']);
  expect(new Set(declared.repositories.map(({ id }) => id)).size).toBe(2);
});

test('a malformed range is reported at its line, without our POM', () => {
  const asked = ['a:first:1', 'a:b:[2,1]'].map((text, index) => parseCoordinate(text, { path: 's', line: index + 1 }));
  const printed =
    '[ERROR] org.apache.maven.project.artifact.InvalidDependencyVersionException: Invalid version: [2,1] found for: Dependency: a:b in project: shebang-run:script:jar:0. Reason: Range defies version ordering: [2,1] for project shebang-run:script:jar:0 at /cache/pom.xml -> [Help 1]';
  expect(mavenFailure(printed, asked)).toMatchObject({
    line: 2,
    problem: expect.stringMatching(/^Maven failed: Invalid version: .* ordering: \[2,1]$/),
    advice: 'Check the range of versions.',
  });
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

test('advice about the network is given only when a transfer failed', () => {
  const adviceOn = (text) => mavenFailure(`[ERROR] ${text}\n`, []).advice;
  const transfer = 'Could not transfer artifact a:b:pom:1 from/to r (https://example.com):';
  expect(adviceOn(`${transfer} Connection refused`)).toMatch(/network/);
  const others = {
    'Could not find artifact a:b:jar:1 in r': /coordinate/,
    'Could not find artifact a:certificates:jar:1.11.401 in authentication (https://example.com/403)': /coordinate/,
    "Could not find artifact a:bom:pom:1 in r 'dependencies.dependency.version' for a:b:jar is missing.": /coordinate/,
    'Could not transfer artifact a:b:pom:1 from/to r (file:///r): no such file': /coordinate/,
    [`${transfer} status: 401 Unauthorized`]: /credentials/,
    [`${transfer} /m2/a/b.part.lock (Permission denied)`]: /local repository/,
    [`${transfer} Blocked mirror for repositories`]: /https/,
    'Non-parseable settings /h/.m2/settings.xml: end tag': /Correct that file/,
    'Could not resolve: Cannot access r in offline mode': /offline/,
    'Could not create the Java Virtual Machine.': /MAVEN_OPTS/,
  };
  for (const [text, advice] of Object.entries(others)) {
    expect(adviceOn(text)).toMatch(advice);
    expect(adviceOn(text)).not.toMatch(/network/);
  }
});
