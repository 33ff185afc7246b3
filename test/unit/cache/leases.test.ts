import { readdirSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sweepLeases } from '../../../src/cache/leases.ts';
import { folderWith } from '../support/folder.ts';

test.each([
  ['of a live process is kept', process.pid, 59, ['key']],
  ['that is over an hour old is removed', process.pid, 61, []],
  ['of no process is removed', 2 ** 31 - 1, 0, []],
])('a lease %s', (_, pid, minutes, keys) => {
  const root = folderWith({ [`plans/.lease-${pid}`]: 'key' });
  utimesSync(`${root}/plans/.lease-${pid}`, 0, Date.now() / 1000 - minutes * 60);
  expect([sweepLeases(root), readdirSync(`${root}/plans`).length]).toEqual([keys, keys.length]);
});
