import { expect, test } from 'vitest';
import { readConditions } from '../../../../../src/drivers/jvm/maven/conditions.ts';
import { isFor, Locking } from '../../../../../src/drivers/jvm/maven/locking.ts';
import { COMMON_PLATFORMS } from '../../../../../src/drivers/jvm/maven/platform.ts';
import { readXml } from '../../../../../src/drivers/jvm/xml.ts';
import { dependenciesOf, needing, profilesOf } from '../../../support/jvm.ts';

const lockOf = (requested, names, platforms = undefined) => ({
  requested,
  platforms,
  libraries: names.map((name) => ({ name })),
});

test.each([
  ['the same lines', ['g:b:1', 'g:a:1'], lockOf(['g:b:1', 'g:a:1'], ['g:b', 'g:x', 'g:a']), true],
  ['sorted lines, with the libraries in order', ['g:b:1', 'g:a:1'], lockOf(['g:a:1', 'g:b:1'], ['g:b', 'g:a']), true],
  [
    'sorted lines, with the libraries in another order',
    ['g:b:1', 'g:a:1'],
    lockOf(['g:a:1', 'g:b:1'], ['g:a', 'g:b']),
    false,
  ],
  ['sorted lines with one bill of materials', ['g:b:1@pom', 'g:a'], lockOf(['g:a', 'g:b:1@pom'], ['g:a']), true],
  [
    'sorted lines with two bills of materials',
    ['g:b:1@pom', 'g:a:1@pom'],
    lockOf(['g:a:1@pom', 'g:b:1@pom'], ['g:x']),
    false,
  ],
  ['another version', ['g:a:2'], lockOf(['g:a:1'], ['g:a']), false],
  ['no libraries', ['g:a:1'], lockOf(['g:a:1'], []), false],
  [
    'platforms and the same template',
    ['g:a:1:${os.detected.name}'],
    lockOf(['g:a:1:${os.detected.name}'], [], ['linux']),
    true,
  ],
  ['platforms and sorted lines', ['g:b:1', 'g:a:1'], lockOf(['g:a:1', 'g:b:1'], ['g:b', 'g:a'], ['linux']), false],
])('whether a lock with %s is for the script', (_, coordinates, lock, expected) =>
  expect(isFor(lock, dependenciesOf(...coordinates))).toBe(expected),
);

test.each([
  ['the processor', '<os><arch>s390x</arch></os>', { platforms: 4, questions: 4 }],
  ['only the system', '<os><family>windows</family></os>', { platforms: undefined, questions: 2 }],
  ['a JDK of 17 or later', '<jdk>21</jdk>', { platforms: undefined, questions: 3 }],
  ['only an older JDK', '<jdk>11</jdk>', { platforms: undefined, questions: 1 }],
])('what is asked and locked if a library tests %s, and all answers agree', async (_, activation, expected) => {
  const conditions = readConditions(readXml(`<project>${profilesOf({ [activation]: needing('1') })}</project>`), '');
  const here = { platform: COMMON_PLATFORMS[0], release: 17 };
  let questions = 0;
  const askCurrent = async () => {
    questions++;
    return { jars: [], conditions };
  };
  const resolver = { here, dependencies: [], pomFor: () => ({ dependencies: [] }), askCurrent, recall: () => {} };
  const { platforms } = await new Locking(resolver, undefined).resolveAll();
  expect({ platforms: platforms?.length, questions }).toEqual(expected);
});
