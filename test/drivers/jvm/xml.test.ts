import { expect, test } from 'vitest';
import { readConditions } from '../../../src/drivers/jvm/maven/conditions.ts';
import { readXml, textsAt, writeXml } from '../../../src/drivers/jvm/xml.ts';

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

test('text that is written is read back as it was', () => {
  const text = 'a<b>&"c"';
  expect(textsAt(readXml(writeXml(['project', [['url', text]]])), 'url')).toEqual([text]);
});
