import { expect, test } from 'vitest';
import { describeConditions, readConditions } from '../../../../../src/drivers/jvm/maven/conditions.ts';
import { readXml } from '../../../../../src/drivers/jvm/xml.ts';
import { probeWith } from '../../../support/job.ts';
import { needing, profilesOf } from '../../../support/jvm.ts';

const conditionsOf = (...poms) =>
  readConditions(
    poms.flatMap((pom) => readXml(`<project>${pom}</project>`)),
    '',
  );
const NONE = {
  variables: [],
  files: [],
  releases: [],
  usesPlatform: false,
  usesProcessor: false,
  usesSystemName: false,
  hasOpenVersions: false,
};
const BY_VARIABLE = '<property><name>env.A</name></property>';

test.each([
  ['a variable', BY_VARIABLE, { variables: ['A'] }],
  ["a variable's absence", '<property><name>!env.A</name></property>', { variables: ['A'] }],
  ['a property', '<property><name>a</name></property>', {}],
  ['a file', '<file><missing>${env.A}/a</missing></file>', { files: ['${env.A}/a'], variables: ['A'] }],
  ['JDK releases', '<jdk>[1.8,21.0.2)</jdk>', { releases: [1, 21] }],
  ['the system', '<os><family>mac</family></os>', { usesPlatform: true }],
  ['the property os.arch', '<property><name>os.arch</name></property>', { usesPlatform: true, usesProcessor: true }],
  ['the property os.name', '<property><name>os.name</name></property>', { usesPlatform: true, usesSystemName: true }],
])('a profile may depend on %s', (_, activation, expected) => {
  expect(conditionsOf(profilesOf({ [activation]: needing('1') }))).toEqual({ ...NONE, ...expected });
});

test.each([
  ['a repository', '<repositories><repository/></repositories>', ['A']],
  ['a managed dependency', `<dependencyManagement>${needing('1')}</dependencyManagement>`, ['A']],
  ['a property that is used', '<properties><used>1</used></properties>', ['A']],
  ['a property that is not used', '<properties><other>1</other></properties>', []],
  ['a dependency for tests', needing('1', '<scope>test</scope>'), []],
  ['a provided dependency', needing('1', '<scope>provided</scope>'), []],
])('whether a profile with %s counts', (_, content, variables) => {
  expect(
    readConditions(readXml(`<project>${profilesOf({ [BY_VARIABLE]: content })}</project>`), '${used}').variables,
  ).toEqual(variables);
});

test('every profile of the settings counts', () => {
  expect(readConditions(readXml(`<settings>${profilesOf({ [BY_VARIABLE]: '' })}</settings>`), '').variables).toEqual([
    'A',
  ]);
});

test('a profile without libraries counts if it would turn off one that has some', () => {
  const idle = { '<os><arch>aarch64</arch></os><jdk>21</jdk>': '' };
  const usual = { '<activeByDefault>true</activeByDefault>': needing('1') };
  expect(conditionsOf(profilesOf({ ...idle, ...usual }))).toMatchObject({ usesPlatform: true, releases: [21] });
  expect(conditionsOf(profilesOf(idle), profilesOf(usual))).toMatchObject({ usesPlatform: false, releases: [] });
  expect(conditionsOf(profilesOf({ ...idle, '<activeByDefault>true</activeByDefault>': '' }))).toEqual(NONE);
});

test.for([
  ['a release', needing('5.2.0.RELEASE'), false],
  ['a range', needing('[1,2)'), true],
  ['an open range', needing('(1,)'), true],
  ['LATEST', needing('LATEST'), true],
  ['RELEASE', needing('RELEASE'), true],
  ['a snapshot', needing('1-SNAPSHOT'), true],
  ['a parent that is a snapshot', '<parent><version>1-SNAPSHOT</version></parent>', true],
  ['a range in a property', `<properties><v>\${w}</v><w>[1,)</w></properties>${needing('${v}')}`, true],
  ['a range that no dependency uses', `<properties><maven>[3,)</maven></properties>${needing('1')}`, false],
])('whether a POM with %s leaves a version open', ([, pom, isOpen]) => {
  expect(readConditions(readXml(`<project>${pom}</project>`), pom.includes('${v}') ? '${v}' : '').hasOpenVersions).toBe(
    isOpen,
  );
});

const withProfile = (activation) => `<?xml version="1.0" encoding="ISO-8859-1"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"><name>S&oslash;ren</name><profiles><profile>
  <activation >${activation}</activation>
  <dependencies><dependency combine.self="override"><artifactId>a</artifactId></dependency></dependencies>
</profile></profiles></project>`;

test.for([
  ['<property><name><![CDATA[env.MODE]]></name></property>', { variables: ['MODE'] }],
  ['<property><name>env.<!-- which -->MODE</name></property>', { variables: ['MODE'] }],
  ['<file><exists>/a&amp;b</exists></file>', { files: ['/a&b'] }],
  ['<os\n><arch >s390x</arch></os>', { usesPlatform: true, usesProcessor: true }],
  ['<!-- <os><arch>s390x</arch></os> --><jdk>[11,21)</jdk>', { usesPlatform: false, releases: [11, 21] }],
])('a POM is read as XML: %s', ([activation, conditions]) => {
  for (const pom of [
    withProfile(activation),
    `\n${withProfile(activation).replace('ren<', '\x1b<')}`,
    `\uFEFF${withProfile(activation)}\nstray text`,
  ])
    expect(readConditions(readXml(pom), '')).toMatchObject(conditions);
});

test('the files of conditions are guarded where their paths are absolute', () => {
  const probe = probeWith({ HOME: '/h', A: '/v' });
  describeConditions({ variables: [], files: ['${user.home}/a', '${env.A}/b', '${basedir}/c', 'd'] }, probe);
  expect(probe.guards.filter(({ kind }) => kind === 'realPath').map(({ subject }) => subject)).toEqual([
    '/h/a',
    '/v/b',
  ]);
});
