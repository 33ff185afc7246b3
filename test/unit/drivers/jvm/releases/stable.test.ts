import { expect, test } from 'vitest';
import { newerStable, newestStable } from '../../../../../src/drivers/jvm/releases/stable.ts';

test.each([
  ['no pre-release or unknown word', '1.9', '1.8 1.9 1.10 2.0-rc1 2.0-M2 2.0.0-beta 2.0-SNAPSHOT 2.0-nightly', '1.10'],
  ['only the same variant', '32.0.0-jre', '33.0.0-android 33.0.0-jre 23.0 r09', '33.0.0-jre'],
  ['only the same numbered variant', '12.4.2.jre8', '12.6.0.jre11 12.6.0.jre8 12.7.0.jre8-preview', '12.6.0.jre8'],
  ['any date of a build, oldest first', '9.4.1.v20170120', '12.0.1 9.4.53.v20231009', '9.4.53.v20231009 12.0.1'],
  [
    'the words for a release',
    '4.1.0',
    '4.1.1.Final 4.2.GA 4.3.RELEASE 4.4.SP1 5.0.0.Alpha2',
    '4.1.1.Final 4.2.GA 4.3.RELEASE 4.4.SP1',
  ],
  ['a release after a Final', '4.1.0.Final', '4.1.1.Final 5.0.0.Alpha2', '4.1.1.Final'],
  ['a release after a candidate', '2.0-rc1', '2.0-rc2 2.0', '2.0'],
  ['no date after a number', '3.2', '20040616 3.2.2', '3.2.2'],
  ['a date after a date', '20230227', '20240303', '20240303'],
])('newer stable versions have %s', (_, version, listed, expected) => {
  expect(newerStable(version, listed.split(' ')).join(' ')).toBe(expected);
});

test.each([
  ['the last variant of the highest number', ['23.0', '33.0-android', '33.0-jre', '34.0-rc1', '20040616'], '33.0-jre'],
  ['the plain version before a variant', ['0.7.1', '0.7.1-compat'], '0.7.1'],
  ['a date if there are only dates', ['20240303', '20230227'], '20240303'],
  ['nothing if nothing is stable', ['1-beta'], undefined],
])('the release that is offered is %s', (_, listed, expected) => expect(newestStable(listed)).toBe(expected));

test.each('alpha beta2 milestone RC1 cr1 SNAPSHOT preview pre dev ea eap a1 b2 M3'.split(' '))(
  '2.0-%s is not offered',
  (word) => {
    expect(newestStable(['1.0', `2.0-${word}`])).toBe('1.0');
  },
);
