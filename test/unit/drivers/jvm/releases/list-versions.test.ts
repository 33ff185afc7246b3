import { expect, test } from 'vitest';
import { readVersions } from '../../../../../src/drivers/jvm/releases/list-versions.ts';
import { folderWith } from '../../../support/folder.ts';
import { dependenciesOf } from '../../../support/jvm.ts';

const listing = (...versions) =>
  `<metadata><versioning><versions>${versions.map((version) => `<version>${version}</version>`).join('')}</versions></versioning></metadata>`;

function read(files, output = '') {
  const folder = folderWith(files);
  return readVersions(
    dependenciesOf('g.h:a:1')[0],
    Object.keys(files).map((name) => `${folder}/${name}`),
    output,
  );
}

test("the lists of all repositories count, without other libraries' lists and odd versions", () => {
  expect(
    read({
      'g/h/a/maven-metadata-x.xml': listing('1', '${v}'),
      'g/h/a/maven-metadata-y.xml': listing('2+b'),
      'g/h/b/maven-metadata-x.xml': listing('3'),
    }),
  ).toEqual(['1', '2+b']);
});

test.each([
  [
    'a warning of a failed repository',
    { 'g/h/a/maven-metadata-x.xml': listing('1') },
    '[WARNING] Could not transfer metadata g.h:a/maven-metadata.xml',
    'Maven failed: Could not transfer metadata g.h:a/',
  ],
  [
    'a failure that is only noted in a file',
    { 'g/h/a/resolver-status.properties': 'x.error=Could not reach r\\: down' },
    '',
    'Maven failed: Could not reach r: down',
  ],
  ['a damaged list', { 'g/h/a/maven-metadata-x.xml': '<metadata>' }, '', 'a list of the versions of g.h:a is damaged'],
  ['no list', {}, 'No versions in [0.0.0.0.0.1,0.0.0.0.0.2]', 'no repository lists a version of g.h:a'],
  ['a Maven that did not get as far as the range', {}, '[ERROR] Could not start', 'Maven failed: Could not start'],
])('%s is an error', (_, files, output, message) => expect(() => read(files, output)).toThrow(message));
