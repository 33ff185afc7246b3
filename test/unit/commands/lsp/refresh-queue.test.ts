import { expect, test } from 'vitest';
import { RefreshQueue } from '../../../../src/commands/lsp/refresh-queue.ts';

test('reads follow one another, and the queue is busy until the last has ended', async () => {
  const steps = [];
  const queue = new RefreshQueue(async () => {
    steps.push('start');
    await Promise.resolve();
    steps.push('end');
  });
  const second = queue.add();
  await queue.first;
  expect(queue.isBusy).toBe(true);
  await second;
  expect([steps, queue.isBusy]).toEqual([['start', 'end', 'start', 'end'], false]);
});

test('a closed queue drops the reads that are waiting', async () => {
  let reads = 0;
  await new RefreshQueue(async () => void reads++).close();
  expect(reads).toBe(0);
});
