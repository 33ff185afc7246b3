import { expect, test } from 'vitest';
import { PINNED_VERSION, RUNTIME } from '../../../../../src/drivers/jvm/kotlin/compiler.ts';
import { chooseVersion, withKotlin } from '../../../../../src/drivers/jvm/kotlin/version.ts';
import { formatLock } from '../../../../../src/script/lock-file.ts';
import { jobOf } from '../../../support/job.ts';
import { declaredBy, jvmJobOf } from '../../../support/jvm.ts';

const LOCK = {
  's.lock': formatLock({
    ecosystem: 'maven',
    requested: ['g:a:1', 'org.jetbrains.kotlin:kotlin-stdlib:2.0.1'],
    libraries: [],
  }),
};
const OWN = {
  'bin/kotlin': '',
  'build.txt': '2.0.2',
  ...Object.fromEntries(['kotlin-compiler', ...RUNTIME].map((jar) => [`lib/${jar}.jar`, ''])),
};

test.each([
  ['//KOTLIN comes first', { value: '2.0.0' }, { ...LOCK, ...OWN }, '2.0.0'],
  ['the lock comes second', undefined, { ...LOCK, ...OWN }, '2.0.1'],
  ['the Kotlin on PATH comes third', undefined, OWN, '2.0.2'],
  ['the pinned version comes last', undefined, {}, PINNED_VERSION],
])('%s', (_, version, files, expected) => {
  expect(chooseVersion({ version, jdk: { release: 21 } }, jvmJobOf('', { files }))).toBe(expected);
});

test("the compiler's standard library replaces the script's", () => {
  const declared = declaredBy('//DEPS org.jetbrains.kotlin:kotlin-stdlib:1.9.0 g:a:1');
  expect(withKotlin('2.0.0', { declared }, jobOf('')).dependencies.map(({ coordinate }) => coordinate)).toEqual([
    'g:a:1',
    'org.jetbrains.kotlin:kotlin-stdlib:2.0.0',
  ]);
});
