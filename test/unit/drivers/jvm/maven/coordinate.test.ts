import { expect, test } from 'vitest';
import {
  artifactOf,
  libraryNameOf,
  parseCoordinate,
  withoutDuplicates,
} from '../../../../../src/drivers/jvm/maven/coordinate.ts';
import { dependenciesOf } from '../../../support/jvm.ts';

test.each([
  ['g.h:a-b:1.0_x', { groupId: 'g.h', artifactId: 'a-b', version: '1.0_x', classifier: undefined, type: undefined }],
  ['g:h:2:tests@jar', { version: '2', classifier: 'tests', type: 'jar' }],
  ['g:a', { version: undefined }],
  ['g:a::linux', { version: undefined, classifier: 'linux' }],
  ['g:a:1@pom', { version: '1', type: 'pom' }],
  ['g:a:(1,2]', { version: '(1,2]' }],
  ['g:a:4.7+', { version: '[4.7,)' }],
  ['g:a:1+build', { version: '1+build' }],
])('the parts of %s', (text, parts) => expect(dependenciesOf(text)[0]).toMatchObject(parts));

test.each(['a', 'a:b:<x>', ':a:1', 'g:a:1:c:d', 'g:a:1@', '/g:a:1'])('%s is no coordinate', (text) => {
  expect(() => parseCoordinate(text, { path: '/s', line: 2 })).toThrow(`/s:2: ${text} is not a Maven coordinate`);
});

test.each([
  ['g:a:1@jar', 'g:a'],
  ['g:a:1@fatjar', 'g:a'],
  ['g:a:1:c@zip', 'g:a:c@zip'],
])('the library of %s is named %s', (text, name) => expect(libraryNameOf(dependenciesOf(text)[0])).toBe(name));

test('a name is taken apart again', () => {
  expect(artifactOf({ name: 'g:a:c@zip', version: '1' })).toEqual({
    groupId: 'g',
    artifactId: 'a',
    version: '1',
    classifier: 'c',
    type: 'zip',
  });
});

test.each([
  ['a later, higher version wins, in its own place', ['g:a:1.9', 'g:b:1', 'g:a:1.10'], [2, 3]],
  ['an earlier, higher version wins', ['g:a:2', 'g:a:1'], [1]],
  ['the first of equal versions wins', ['g:a:1', 'g:a:1.0'], [1]],
  ['a later range wins', ['g:a:9', 'g:a:[1,2)'], [2]],
  ['an earlier range wins', ['g:a:[1,2)', 'g:a:9'], [1]],
  ['a classifier makes another library', ['g:a:1', 'g:a:2:c'], [1, 2]],
  ['two versions of a bill of materials both stay', ['g:a:1@pom', 'g:a:2@pom'], [1, 2]],
])('%s', (_, coordinates, lines) =>
  expect(withoutDuplicates(dependenciesOf(...coordinates)).map(({ line }) => line)).toEqual(lines),
);
