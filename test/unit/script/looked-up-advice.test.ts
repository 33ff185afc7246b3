import { expect, test } from 'vitest';
import { FailureWithLookUp, withLookedUpAdvice } from '../../../src/script/looked-up-advice.ts';
import { Failure } from '../../../src/system/failure.ts';

const failureWith = (lookUp) => new FailureWithLookUp({ path: '/s', line: 2 }, 'bad', 'plain', lookUp);

test.each([
  ['the looked-up advice replaces the plain one', async () => 'better', 'better'],
  ['the plain advice stays if the look-up finds nothing', async () => undefined, 'plain'],
  ['the plain advice stays if the look-up fails', () => Promise.reject(new Failure('offline', '')), 'plain'],
])('%s', async (_, lookUp, advice) => {
  await expect(withLookedUpAdvice(failureWith(lookUp))).rejects.toMatchObject({ message: '/s:2: bad', advice });
});

test('a bug in the look-up is not hidden', async () => {
  await expect(withLookedUpAdvice(failureWith(() => Promise.reject(new Error('bug'))))).rejects.toThrow('bug');
});
