import { expect, test } from 'vitest';
import { readRepository } from '../../../../../src/drivers/jvm/jbang/repositories.ts';

test.each([
  ['an id and a URL', 'mine=https://a.test/m2', 'mine', 'https://a.test/m2'],
  ['a URL, whose id is made of it', 'https://a.test/m2', 'https-a-test-m2', 'https://a.test/m2'],
  ['a password, which stays out of the id', 'https://me:secret@a.test', 'https-a-test', 'https://me:secret@a.test'],
  ['an equals sign in a URL', 'https://a.test/a=b', 'https-a-test-a-b', 'https://a.test/a=b'],
  ['an alias, in any case', 'JitPack', 'JitPack', 'https://jitpack.io/'],
  ['an id and an alias', 'g=google', 'g', 'https://maven.google.com/'],
  ['a folder', 'r=./m2', 'r', 'file:///found/m2'],
  ['a folder above', 'r=../m2', 'r', 'file:///m2'],
  ['the id central', 'central=https://a.test', 'central-of-script', 'https://a.test'],
  ['the id local for a folder', 'local=./m2', 'local-of-script', 'file:///found/m2'],
  ['the id local for a server', 'local=https://a.test', 'local', 'https://a.test'],
])('a repository with %s', (_, written, id, url) => {
  expect(readRepository(written, (folder) => `/found/${folder}`)).toEqual([{ id, url }]);
});

test.each(['central', 'mavenCentral', 'jcenter'])('%s adds nothing to Central', (name) =>
  expect(readRepository(name)).toEqual([]),
);

test.each(['nowhere', 'id=m2', 'a.test/m2'])('%s is no repository', (text) =>
  expect(readRepository(text, String)).toBeUndefined(),
);
