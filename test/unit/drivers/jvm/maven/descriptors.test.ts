import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { watchDescriptors } from '../../../../../src/drivers/jvm/maven/descriptors.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';
import { needing } from '../../../support/jvm.ts';

/** The files that are guarded for the library g:lib:1 with this POM. */
function guardedFor(pom, files = {}, version = '1') {
  const root = folderWith({ [`g/lib/${version}/lib.pom`]: `<project>${pom}</project>`, ...files });
  const inputs = probeWith();
  const jars = [{ name: 'g:lib', version, path: `${root}/g/lib/${version}/lib.jar` }];
  watchDescriptors({ pom: { dependencies: [], repositories: [] }, asked: [] }, jars, { inputs });
  return inputs.guards.map(({ subject }) => relative(root, subject)).filter((path) => !path.endsWith('lib.pom'));
}

const VERSIONS = { 'g/a/1/a.pom': '<project/>', 'g/a/2/a.pom': '<project/>' };
const IMPORTED = '<scope>import</scope>';

test.each([
  [
    'the parent',
    '<parent><groupId>g</groupId><artifactId>a</artifactId><version>2</version></parent>',
    ['g/a/2/a.pom'],
  ],
  [
    'a bill of materials whose version is a property',
    `<properties><v>1</v></properties>${needing('${v}', IMPORTED)}`,
    ['g/a/1/a.pom'],
  ],
  [
    "a bill of materials with the project's version",
    `<parent><version>1</version></parent><version>2</version>${needing('${project.version}', IMPORTED)}`,
    ['g/a/2/a.pom'],
  ],
  [
    'every bill of materials that an unknown version may mean',
    needing('${v}', IMPORTED),
    ['g/a/1/a.pom', 'g/a/2/a.pom'],
  ],
  ['the installed versions for a range', needing('[1,)'), ['g/a/maven-metadata-local.xml']],
  ['nothing more for a fixed dependency', needing('1'), []],
])('an answer depends on %s', (_, pom, expected) => expect(guardedFor(pom, VERSIONS)).toEqual(expected));

test('an answer depends on the installed builds of a snapshot', () => {
  expect(guardedFor('', {}, '1-SNAPSHOT')).toEqual(['g/lib/1-SNAPSHOT/maven-metadata-local.xml']);
});
