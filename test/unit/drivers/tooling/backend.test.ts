import { expect, test } from 'vitest';
import { fromCache, maskShebang } from '../../../../src/drivers/tooling/backend.ts';
import { CacheMiss } from '../../../../src/system/failure.ts';
import { jobOf } from '../../support/job.ts';

test.each([
  ['a shebang becomes a comment', '#!/a\n#!b', '///a\n#!b'],
  ['a shebang after a byte order mark becomes a comment', '\uFEFF#!/a', '\uFEFF///a'],
  ["Rust's inner attribute is no shebang", '#![allow(x)]', '#![allow(x)]'],
  ['a #! on line 2 is no shebang', '\n#!/a', '\n#!/a'],
])('%s', (_, text, masked) => expect(maskShebang(text)).toBe(masked));

test('a look-up in the cache may build nothing', async () =>
  expect(await fromCache(jobOf(''), async ({ probe }) => probe.context.isCacheOnly)).toBe(true));
test('another error of a look-up is thrown', () =>
  expect(fromCache(jobOf(''), () => Promise.reject(new Error('no')))).rejects.toThrow('no'));

test('a cache miss gives `missing`, and its guards are kept', async () => {
  const job = jobOf('');
  const find = async ({ probe }) => {
    probe.variable('A');
    throw new CacheMiss();
  };
  expect([await fromCache(job, find), job.probe.guards]).toMatchObject(['missing', [{ subject: 'A' }]]);
});
