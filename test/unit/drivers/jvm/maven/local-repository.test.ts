import { expect, test } from 'vitest';
import { localRepositories, usualRepository } from '../../../../../src/drivers/jvm/maven/local-repository.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

test.each([
  ['an absolute folder is left to Maven', '/m2', [undefined]],
  ['a folder with a property is left to Maven', '${user.home}/m2', [undefined]],
  ['a folder with a tilde is left to Maven', '~/m2', [undefined]],
  ['a relative folder starts from the working directory', 'm2', [`${process.cwd()}/m2`]],
])('%s', (_, localRepository, expected) =>
  expect(localRepositories({ localRepository }, probeWith())).toEqual(expected),
);

test('a home that can be written is left to Maven', () =>
  expect(localRepositories({ home: folderWith() }, probeWith())).toEqual([undefined]));

test.each([
  [undefined, '/h/.m2/repository'],
  ['${user.home}/m2', '/h/m2'],
])('with the setting %s, Maven uses %s', (localRepository, folder) => {
  expect(usualRepository({ home: '/h', localRepository })).toBe(folder);
});
