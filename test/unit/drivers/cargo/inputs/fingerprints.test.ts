import { expect, test } from 'vitest';
import { Fingerprints } from '../../../../../src/drivers/cargo/inputs/fingerprints.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

const fingerprintsIn = (target, variables = {}) => new Fingerprints(target, probeWith(variables).context);

function builtWith(variables, change = (_probe) => {}) {
  const [target, probe] = [folderWith(), probeWith(variables)];
  probe.variable('A');
  change(probe);
  fingerprintsIn(target, variables).write('a', probe);
  return target;
}

test.each([
  ['local', true],
  ['downloaded', false],
])('without a fingerprint, a %s crate is out of date: %s', (_, isLocal) => {
  expect(fingerprintsIn(folderWith()).isOutOfDate('a', isLocal)).toBe(isLocal);
});

test('a crate is out of date once a guard fails', () => {
  const target = builtWith({ A: '1' });
  expect(['1', '1', '2'].map((A) => fingerprintsIn(target, { A }).isOutOfDate('a', false))).toEqual([
    false,
    false,
    true,
  ]);
});

test('a build that ends before it writes leaves a local crate out of date', () => {
  const target = builtWith({});
  expect([1, 2].map(() => fingerprintsIn(target).isOutOfDate('a', true))).toEqual([false, true]);
});

test('guards that still hold are kept by the next write', () => {
  const target = builtWith({ A: '1' });
  const next = fingerprintsIn(target, { A: '1' });
  next.isOutOfDate('a', true);
  next.write('a', undefined);
  expect(fingerprintsIn(target, { A: '2' }).isOutOfDate('a', true)).toBe(true);
});

test.each([
  ['a file changed as it was read', (probe) => Object.assign(probe, { isCacheable: false }), true],
  ['there were too many files', (probe) => probe.markUncacheable('too many'), false],
])('if %s, the crate is out of date', (_, change, expected) => {
  expect(fingerprintsIn(builtWith({}, change)).isOutOfDate('a', true)).toBe(expected);
});
