import { readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  dependencyOn,
  dependingOn,
  isolatedSandbox,
  listingScript,
  profiles,
  publish,
  publishFile,
} from '../../support/maven.ts';
import { findJdks } from '../../support/programs.ts';
import { expectFailure } from '../../support/sandbox.ts';

const FORMAT_2 = readFileSync(`${import.meta.dirname}/../../script/locks/format-2-maven.lock`, 'utf8');
const lock = (box, words, env) => box.run(['shebang-run', 'lock', ...words, 's'], { env });
const on = (box, arch) => ({ MAVEN_OPTS: `${box.env.MAVEN_OPTS} -Dos.arch=${arch}` });

test('one machine locks JavaFX for the common platforms, in format 2', async (context) => {
  const box = await isolatedSandbox(context);
  delete box.env.MAVEN_OPTS;
  const script = box.script(
    's',
    'jshell',
    '//DEPS org.openjfx:javafx-base:17.0.2\nSystem.out.print(new javafx.util.Pair<>(1, 2))',
  );
  expect(await lock(box, [])).toMatchObject({ status: 0, stderr: 'Locked 5 libraries for s.\n' });
  expect(box.read('s.lock')).toBe(FORMAT_2);
  expect(await box.output([script])).toBe('1=2');
});

test('a platform that a lock lacks is told so, and adds its own answer', async (context) => {
  const box = await isolatedSandbox(context);
  for (const name of ['', ':linux-x86_64', ':linux-aarch_64', ':osx-aarch_64', ':linux-s390_64'])
    publish(box, `native:1${name}`);
  const script = listingScript(box, 's', '//DEPS test:native:1:${os.detected.classifier}');
  expect((await lock(box, [], on(box, 'amd64'))).stderr).toMatch(/no answer for osx-x86_64: .*\nLocked 3 libraries/);
  expect(await box.output([script], { env: on(box, 'aarch64') })).toBe('native:1:linux-aarch_64 ');
  const env = on(box, 's390x');
  expectFailure(await box.run([script], { env }), 125, /no answer for linux-s390_64/, /shebang-run lock/);
  expect((await lock(box, ['--check'], env)).status).toBe(1);
  expect((await lock(box, [], env)).stderr).toContain('Locked 4 libraries');
  expect(await box.output([script], { env })).toBe('native:1:linux-s390_64 ');
});

test("a lock of format 1 with another processor's jar is obeyed, but fits only its own", async (context) => {
  const box = await isolatedSandbox(context);
  for (const name of ['intel:1', 'arm:1']) publish(box, name);
  publish(
    box,
    'lib:1',
    profiles({
      '<os><arch>amd64</arch></os>': dependingOn('intel:1'),
      '<os><arch>aarch64</arch></os>': dependingOn('arm:1'),
    }),
  );
  const script = listingScript(box, 's', '//DEPS test:lib:1');
  const table = (name) => {
    const digest = process
      .getBuiltinModule('node:crypto')
      .hash('sha256', readFileSync(box.path(`private/test/${name}/1/${name}-1.jar`)));
    return `[[library]]\nname = "test:${name}"\nversion = "1"\nchecksum = "sha256:${digest}"\n`;
  };
  box.write('s.lock', `format = 1\necosystem = "maven"\nrequested = ["test:lib:1"]\n${table('lib')}${table('intel')}`);
  expect((await lock(box, ['--check'], on(box, 'amd64'))).status).toBe(0);
  expect(await box.output([script], { env: on(box, 'aarch64') })).toBe('lib:1 intel:1 ');
  expectFailure(await lock(box, ['--check'], on(box, 'aarch64')), 1, /Maven now picks test:arm 1/);
});

test('a lock has an answer for each JDK that a library tells apart', async (context) => {
  const box = await isolatedSandbox(context);
  publish(box, 'newer:1');
  publish(box, 'lib:1', profiles({ '<jdk>[21,)</jdk>': dependingOn('newer:1') }));
  const script = listingScript(box, 's', '//DEPS test:lib:1');
  await lock(box, []);
  expect(box.read('s.lock')).toContain('platforms = [\n  "any",\n  "any jdk 21+",\n]');
  for (const { home, release } of findJdks())
    expect(await box.output([script], { env: { JAVA_HOME: home } })).toBe(release < 21 ? 'lib:1 ' : 'lib:1 newer:1 ');
  expect((await lock(box, [], { JAVA_HOME: findJdks().at(-1).home })).stderr).toContain('up to date');
});

test("a lock holds a snapshot's build, and follows the order of //DEPS", async (context) => {
  const box = await isolatedSandbox(context);
  const deploy = (build) => {
    publish(box, `snap:1-20240101.12000${build}-${build}`);
    const snapshot = `<snapshot><timestamp>20240101.12000${build}</timestamp><buildNumber>${build}</buildNumber></snapshot>`;
    publishFile(
      box,
      'snap/1-SNAPSHOT/maven-metadata.xml',
      `<metadata><versioning>${snapshot}<lastUpdated>2024010112000${build}</lastUpdated></versioning></metadata>`,
    );
  };
  deploy(1);
  for (const [index, name] of ['a', 'b'].entries()) {
    publish(box, `common:${index}`);
    publish(box, `${name}:1`, dependingOn(`common:${index}`));
  }
  const write = (first, second) =>
    listingScript(box, 's', `//DEPS test:${first}:1 test:${second}:1 test:snap:1-SNAPSHOT`);
  const script = write('b', 'a');
  await lock(box, []);
  expect(box.read('s.lock')).toContain('format = 1');
  deploy(2);
  rmSync(box.path('.m2/repository/test'), { recursive: true });
  expect(await box.output([script])).toBe('b:1 common:1 a:1 snap:1-20240101.120001-1 ');
  // As the first release wrote it.
  box.write('s.lock', box.read('s.lock').replace(/(.*test:b:1.*\n)(.*\n)/, '$2$1'));
  expect((await lock(box, [])).stderr).toContain('up to date');

  write('a', 'b');
  expectFailure(await lock(box, ['--check']), 1, /Maven now picks test:common 0/);
  await lock(box, []);
  expect(await box.output([script])).toBe('a:1 common:0 b:1 snap:1-20240101.120001-1 ');
});

test('a right lock stays right under a bill of materials, a newer version, and without POMs', async (context) => {
  const box = await isolatedSandbox(context);
  const release = (version) => {
    publish(box, `floating:${version}`);
    const versions = `<versions><version>${version}</version></versions>`;
    publishFile(box, 'floating/maven-metadata.xml', `<metadata><versioning>${versions}</versioning></metadata>`);
  };
  const withdraw = (path) => {
    for (const root of ['private', '.m2/repository']) rmSync(box.path(`${root}/test/${path}`));
  };
  release(1);
  publish(box, 'noise:1');
  const local = `<scope>system</scope><systemPath>${box.write('local.jar', '')}</systemPath>`;
  publish(box, 'managed:1', `<dependencies>${dependencyOn('noise:1')}${dependencyOn('local:1', local)}</dependencies>`);
  publish(box, 'lib:1', dependingOn('managed:1', 'floating:[1,)'));
  const exclusion = '<exclusion><groupId>test</groupId><artifactId>noise</artifactId></exclusion>';
  const managed = `<dependencies>${dependencyOn('managed:1', `<exclusions>${exclusion}</exclusions>`)}</dependencies>`;
  publish(box, 'bom:1', `<packaging>pom</packaging><dependencyManagement>${managed}</dependencyManagement>`);
  listingScript(box, 's', '//DEPS test:bom:1@pom test:lib:1');
  expect((await lock(box, [])).stderr).toBe('Locked 3 libraries for s.\n');
  release(2);
  expect(await lock(box, ['--check'])).toMatchObject({ status: 0, stderr: 'The lock of s fits.\n' });

  withdraw('lib/1/lib-1.pom');
  expectFailure(await lock(box, []), 125, /no POM for test:lib/);
  withdraw('bom/1/bom-1.pom');
  expect(await lock(box, ['--check'])).toMatchObject({ status: 0, stderr: expect.stringMatching(/not compared.*bom/) });
});
