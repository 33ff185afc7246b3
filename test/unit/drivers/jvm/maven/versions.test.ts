import { expect, test } from 'vitest';
import {
  baseVersionOf,
  canStay,
  compareVersions,
  leavesOpenFor,
} from '../../../../../src/drivers/jvm/maven/versions.ts';

const ASCENDING =
  '1-alpha1 1.0-a2 1.0-beta 1-b2 1.0.0-M2 1.0-M10 1.0-CR1 1-rc2 1.0-SNAPSHOT 1 1.0-sp1 1-a 1.0-android 1.0-jre 1.0.1 1.9 1.10 20240101'.split(
    ' ',
  );

test.each(ASCENDING.slice(1).map((version, index) => [ASCENDING[index], version]))(
  '%s is below %s',
  (lower, higher) => {
    expect([compareVersions(lower, higher), compareVersions(higher, lower)]).toEqual([-1, 1]);
  },
);

test.each([
  ['1', '1.0.0'],
  ['1', '1.0.Final'],
  ['1', '1-GA'],
  ['1', '1.RELEASE'],
  ['1-cr1', '1.0-RC-1'],
  ['1-m1', '1-milestone-1'],
])('%s equals %s', (one, other) => expect(compareVersions(one, other)).toBe(0));

test.each([
  ['[1,2)', '1', true],
  ['[1,2)', '2', false],
  ['[1,2)', '0.9', false],
  ['(1,2]', '1', false],
  ['(1,2]', '2', true],
  ['(1,2]', '2.1', false],
  ['[1,)', '99', true],
  ['(,1]', '0.1', true],
  ['[1]', '1', true],
  ['[1]', '1.1', false],
  ['(,1], [3, 4]', '3', true],
  ['(,1], [3, 4]', '2', false],
  ['[1-SNAPSHOT]', '1-20240101.120000-3', true],
  ['LATEST', '1', true],
  ['RELEASE', '1', true],
  ['1-SNAPSHOT', '1-20240101.120000-3', true],
  ['1-SNAPSHOT', '2-20240101.120000-3', false],
  ['1', '1', false],
  ['1.RELEASE', '1.RELEASE', false],
])('whether the request %s leaves room for %s', (request, version, expected) =>
  expect(leavesOpenFor(request, version)).toBe(expected),
);

test.each([
  ['stays within a range', ['[1,)'], true],
  ['moves if no request is open', ['1'], false],
  ['moves if another range rules it out', ['[1,)', '[3,)'], false],
  ['stays beside a lower request', ['[1,)', '1'], true],
  ['stays beside an equal request', ['[1,)', '2'], true],
  ['moves for a higher request that the pick satisfies', ['[1,)', '4'], false],
  ['stays if the pick is too low for a request as well', ['[1,)', '5'], true],
])('where Maven picks 4, the locked version 2 %s', (_, requests, expected) =>
  expect(canStay('2', '4', requests)).toBe(expected),
);

test.each([
  ['1.0-20240101.120000-13', '1.0-SNAPSHOT'],
  ['1.0-20240101', '1.0-20240101'],
])('the base version of %s is %s', (version, base) => expect(baseVersionOf(version)).toBe(base));
