import { expect, test } from 'vitest';
import { fallbackCaches } from '../../../../../src/drivers/go/build/fallback-caches.ts';
import { folderWith } from '../../../support/folder.ts';
import { buildContextOf } from '../../../support/native.ts';

const cachesFor = (variables, modules) =>
  fallbackCaches(buildContextOf({ XDG_CACHE_HOME: folderWith(), ...variables }), async () => ({
    stdout: `${modules}\nhttps://proxy\n`,
  }));

test('a writable home needs no other caches', async () =>
  expect(await cachesFor({ HOME: folderWith() }, '')).toEqual({}));

test("without a home, the caller's own caches are kept", async () => {
  expect(await cachesFor({ GOCACHE: '/own' }, folderWith())).toEqual({ GOCACHE: '/own' });
});

test('a home that does not exist is not created', async () => {
  const HOME = `${folderWith()}/absent`;
  expect(await cachesFor({ HOME }, `${HOME}/go/pkg/mod`)).toEqual({
    GOCACHE: expect.stringMatching(/-go\/go-build$/),
    GOMODCACHE: expect.stringMatching(/-go\/modules$/),
    GOPATH: expect.stringMatching(/-go$/),
    GOPROXY: 'https://proxy',
  });
});
