import { expect, test } from 'vitest';
import { findTarget, joinTargets, targetsOf } from '../../../../../src/drivers/jvm/maven/lock-platforms.ts';

const [a, b, c] = ['a', 'b', 'c'].map((name) => ({ name, version: '1' }));
const target = (platform, since, ...libraries) => ({ platform, since, libraries });

test.each([
  ['agreeing platforms are not named', [target('osx', 17, a), target('linux', 17, a)], true, { libraries: [a] }],
  [
    'agreeing platforms are named if they may not serve all',
    [target('osx', 17, a), target('linux', 17, a)],
    false,
    { platforms: ['linux', 'osx'], libraries: [a] },
  ],
  [
    'a release is named only where the libraries change',
    [target('linux', 22, a, b), target('linux', 21, a, b), target('linux', 17, a)],
    true,
    { platforms: ['any', 'any jdk 21+'], libraries: [a, { ...b, platforms: ['any jdk 21+'] }] },
  ],
  [
    'a library of one platform keeps its place',
    [target('linux', 17, a, c), target('osx', 17, a, b, c)],
    true,
    { platforms: ['linux', 'osx'], libraries: [a, { ...b, platforms: ['osx'] }, c] },
  ],
])('%s', (_, targets, mayServeAll, lock) => expect(joinTargets(targets, mayServeAll)).toEqual(lock));

test("each target's order of libraries survives the lock", () => {
  const targets = [target('linux', 17, a, b, c), target('linux', 21, c), target('osx', 17, b, a, c)];
  expect(targetsOf(joinTargets(targets, true))).toEqual(targets);
});

test('a lock without platforms has one target for all', () =>
  expect(targetsOf({ libraries: [a] })).toEqual([target(undefined, 17, a)]));

test.each([
  ['linux', 20, [a]],
  ['linux', 21, [b]],
  ['linux', 25, [b]],
  ['osx', 21, undefined],
])('the libraries for %s and JDK %i', (platform, release, libraries) => {
  expect(findTarget([target('linux', 21, b), target('linux', 17, a)], platform, release)?.libraries).toEqual(libraries);
});

test('a target without a platform serves every platform', () =>
  expect(findTarget([target(undefined, 17, a)], 'osx', 17).libraries).toEqual([a]));
