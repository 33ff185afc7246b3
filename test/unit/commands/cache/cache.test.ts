import { expect, test } from 'vitest';
import { formatSize } from '../../../../src/commands/cache/cache.ts';

test.each([
  [0, '0 B'],
  [1023, '1023 B'],
  [1024, '1 KiB'],
  [1536, '1.5 KiB'],
  [5 * 2 ** 20, '5 MiB'],
  [2 ** 30, '1 GiB'],
  [2 ** 40, '1024 GiB'],
])('a size of %d bytes is written %s', (bytes, text) => expect(formatSize(bytes)).toBe(text));
