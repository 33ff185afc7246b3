import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readIncludedFile } from '../../../../src/prepare/inputs/included-file.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith } from '../../support/job.ts';

test('an included file is read up to the limit on its size', () => {
  const path = join(folderWith({ a: 'abc' }), 'a');
  expect([3, 2].map((most) => readIncludedFile(path, probeWith(), most))).toEqual(['abc', undefined]);
});

test.each(['/dev/stdin', '/proc/version'])('%s is neither read nor guarded', (path) => {
  const probe = probeWith();
  expect([readIncludedFile(path, probe), probe.guards]).toEqual([undefined, []]);
});
