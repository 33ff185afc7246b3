import { expect, test } from 'vitest';
import { findListedJar, readManagedVersions, saysJarIsMissing } from '../../../../../src/drivers/jvm/maven/output.ts';

const LIST = `The following files have been resolved:
   g:a:jar:1:compile:/m/a-1.jar -- module a (auto)
   g:b:zip:linux:2:runtime:/m/b-2-linux.zip
   g:c:jar:1-SNAPSHOT:compile:/m/c-1-20240101.120000-3.jar
   g:d:jar:1-SNAPSHOT:test:/m/d-1-SNAPSHOT.jar
   g:e:jar:1:provided:/m/e-1.jar
`;

test.each([
  ['a jar with a module', '/m/a-1.jar', { name: 'g:a', version: '1' }],
  ['a classifier and a type', '/m/b-2-linux.zip', { name: 'g:b:linux@zip', version: '2' }],
  ['the build of a snapshot', '/m/c-1-20240101.120000-3.jar', { name: 'g:c', version: '1-20240101.120000-3' }],
  [
    'an installed snapshot for tests',
    '/m/d-1-SNAPSHOT.jar',
    { name: 'g:d', version: '1-SNAPSHOT', isOutOfScope: true },
  ],
  ['a provided jar', '/m/e-1.jar', { name: 'g:e', version: '1', isOutOfScope: true }],
])('the list tells of %s', (_, path, jar) => expect(findListedJar(LIST, path)).toEqual({ ...jar, path }));

test('a path that is not listed is no jar', () => expect(findListedJar(LIST, '/other')).toBeUndefined());

test.each([
  ['+- g:a:jar:2:compile (version managed from 1.5)', [{ name: 'g:a', version: '1.5' }]],
  [
    '|  \\- (g:a:jar:linux:2:compile - version managed from [1,3); omitted for duplicate)',
    [{ name: 'g:a:linux', version: '[1,3)' }],
  ],
  ['+- g:a:jar:2:compile (version managed from (,1],[2,))', [{ name: 'g:a', version: '(,1],[2,)' }]],
  ['+- g:a:jar:2:compile (scope managed from test)', []],
])('the managed versions in %s', (tree, expected) => expect(readManagedVersions(tree)).toEqual(expected));

test.each([
  ['Could not find artifact g:a:jar:1 in central', true],
  ['Failure to find g:a:jar:1', true],
  ['could not be resolved: g:b:jar:1 (absent), g:a:jar:1: no', true],
  ['Could not find artifact g:a:pom:1 in central', false],
  ['Could not find artifact g:a:jar:linux:1 in central', false],
  ['Could not transfer artifact g:a:jar:1 from', false],
])('whether %j says that the jar of g:a is missing', (output, expected) => {
  expect(saysJarIsMissing(output, { groupId: 'g', artifactId: 'a' })).toBe(expected);
});
