import { expect, test } from 'vitest';
import { needsMetadata, readJvmVariant } from '../../../../../src/drivers/jvm/maven/gradle-metadata.ts';
import { folderWith } from '../../../support/folder.ts';
import { jarOf, needing } from '../../../support/jvm.ts';

const variant = (platform, module, more = {}) => ({
  attributes: { 'org.jetbrains.kotlin.platform.type': platform, ...more },
  'available-at': { group: 'g', module, version: '1' },
});
const read = (...variants) => readJvmVariant(JSON.stringify({ variants }));

test('the JVM variant is found among others', () => {
  expect(read(variant('js', 'a-js'), variant('jvm', 'a-jvm'))).toEqual({
    groupId: 'g',
    artifactId: 'a-jvm',
    version: '1',
  });
});

test.for([
  ["Gradle's attribute for Android", { 'org.gradle.jvm.environment': 'android' }, 'desktop'],
  ["skiko's own attribute for Android", { ui: 'android' }, 'desktop'],
  ["any attribute of the publisher's own", { flavour: 'special' }, 'desktop'],
  ['nothing that tells it apart', {}, 'first'],
])('of two JVM variants, where the first has %s', ([, attributes, wanted]) => {
  expect(
    read(variant('jvm', 'first', attributes), variant('jvm', 'desktop', { 'org.gradle.usage': 'java-runtime' }))
      .artifactId,
  ).toBe(wanted);
});

test('a library for other platforms has none', () => expect(read(variant('js', 'a-js'))).toBe('none'));

test.each([
  ['that is not multiplatform', '{"variants":[{"attributes":{}}]}'],
  [
    'whose JVM variant is the library itself',
    '{"variants":[{"attributes":{"org.jetbrains.kotlin.platform.type":"jvm"}}]}',
  ],
  ['that is damaged', '{'],
])('metadata %s tells nothing', (_, text) => expect(readJvmVariant(text)).toBeUndefined());

const MARKER = '<!-- do_not_remove: published-with-gradle-metadata -->';
const COMMON = { 'META-INF/kotlin-project-structure-metadata.json': '' };

test.each([
  ['only common code', COMMON, MARKER, {}, true],
  ['an empty jar and no dependencies', {}, MARKER, {}, true],
  ['an empty jar and only a dependency at run time', {}, MARKER + needing('2', '<scope>runtime</scope>'), {}, true],
  ['an empty jar that lists other libraries', {}, MARKER + needing('2'), {}, false],
  ['classes', { ...COMMON, 'A.class': '' }, MARKER, {}, false],
  ['no Gradle metadata', COMMON, '', {}, false],
  ['a classifier', COMMON, MARKER, { name: 'g:root:linux' }, false],
  ['another type', COMMON, MARKER, { name: 'g:root@zip' }, false],
  ['the scope test', COMMON, MARKER, { isOutOfScope: true }, false],
  ['a POM that brings its own variant', COMMON, MARKER + needing('1'), {}, false],
  ['a POM that brings a library of another version', COMMON, MARKER + needing('1'), { version: '2' }, true],
])('whether a library with %s needs its metadata', async (_, files, pom, more, expected) => {
  const folder = folderWith({
    'root.jar': jarOf(files),
    'root.pom': `<project>${pom}</project>`,
    'a.jar': jarOf({ 'A.class': '' }),
  });
  const root = { name: 'g:root', version: '1', path: `${folder}/root.jar`, ...more };
  expect(await needsMetadata(root, [root, { name: 'g:a', version: '1', path: `${folder}/a.jar` }])).toBe(expected);
});
