import { expect, test } from 'vitest';
import { withVariant } from '../../../../../src/drivers/jvm/maven/multiplatform.ts';
import { dependenciesOf } from '../../../support/jvm.ts';

const [own, other, variant, older] = dependenciesOf('g:a:2', 'g:other:1', 'g:a-jvm:2', 'g:a-jvm:1');
const brought = (version) => [{ name: 'g:a-jvm', version }];
const add = (pom, jars, name = 'g:a') => withVariant(pom, { name, version: '2' }, variant, jars);

test.each(['g:a', 'g:a@pom'])(
  "the script's library %s is followed by its variant, and brings nothing itself",
  (name) => {
    expect(add({ dependencies: [own, other] }, [], name).dependencies).toEqual([
      { ...own, excludesAll: true },
      variant,
      other,
    ]);
  },
);

test('the variant of a library that another brings goes last', () =>
  expect(add({ dependencies: [other] }, []).dependencies).toEqual([other, variant]));

test('a pinned variant keeps its version', () =>
  expect(add({ dependencies: [other], pinned: [older] }, []).dependencies).toEqual([other, older]));

test("the script's version is pinned over a variant that a library brings", () => {
  expect(add({ dependencies: [own] }, brought('1'))).toEqual({ dependencies: [own], pinned: [variant] });
});

test.each([
  ['the script names the variant', { dependencies: [own, older] }, []],
  ['the variant is there in the right version', { dependencies: [own] }, brought('2')],
  ['the variant is there and pinned', { dependencies: [own], pinned: [older] }, brought('1')],
  ['the variant is there, and the script names neither', { dependencies: [other] }, brought('1')],
])('nothing changes if %s', (_, pom, jars) => expect(add(pom, jars)).toBe(pom));
