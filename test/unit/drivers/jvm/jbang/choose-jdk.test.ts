import { describe, expect, test } from 'vitest';
import { chooseJdk, pickJdk, strictestOf } from '../../../../../src/drivers/jvm/jbang/choose-jdk.ts';
import { declaredBy, JAVA, jdkFiles, jvmJobOf, problemsOf } from '../../../support/jvm.ts';

test.each([
  ['the highest counts', ['17', '21+', '11+'], '21+'],
  ['an exact release counts before an open one', ['21+', '21'], '21'],
  ['a higher open release counts before an exact one', ['21', '22+'], '22+'],
])('of several //JAVA lines, %s', (_, values, expected) => {
  expect(strictestOf(values.map((value) => ({ value }))).value).toBe(expected);
});

describe('with the default JDK 25, and 17, 21 and 24 installed', () => {
  const all = [25, 17, 21, 24].map((release) => ({ release }));

  test.each([
    ['the default is used if it fits', '17+', 99, 25],
    ['an exact release is found', '21', 99, 21],
    ['a newer JDK stands in for an absent release', '18', 99, 25],
    ['the newest stands in for a release that is too new', '99', 24, 25],
    ['the oldest fitting JDK that suits the compiler comes first', '21+', 24, 21],
    ['a fitting JDK is used even if it does not suit the compiler', '24', 21, 24],
    ['a stand-in that suits the compiler comes first', '18', 24, 21],
  ])('%s', (_, request, newestForCompiler, expected) => {
    expect(pickJdk(all, request, ({ release }) => release <= newestForCompiler).release).toBe(expected);
  });
});

test('of older JDKs the newest stands in', () => {
  expect(pickJdk([{ release: 17 }, { release: 21 }], '25+', () => true)).toEqual({ release: 21 });
});

describe('with the default JDK 21', () => {
  function choose(text, files = {}) {
    const declared = declaredBy(text);
    return [chooseJdk(JAVA, declared, jvmJobOf('', { files }).probe).release, ...problemsOf(declared.warnings)];
  }

  test.each(['', '//JAVA 21', '//JAVA 21+', '//JAVA 11+'])('%j keeps the default', (text) =>
    expect(choose(text)).toEqual([21]),
  );

  test.each([
    '.sdkman/candidates/java/99-tem',
    '.jbang/cache/jdks/99',
    'Library/Java/JavaVirtualMachines/99.jdk/Contents/Home',
  ])('a JDK in ~/%s is found', (home) => {
    expect(choose('//JAVA 99', jdkFiles('99', home))).toEqual([99]);
  });

  test('the oldest installed JDK that fits is used', () => {
    expect(
      choose('//JAVA 97+', { ...jdkFiles('99', '.jbang/cache/jdks/a'), ...jdkFiles('98', '.jbang/cache/jdks/b') }),
    ).toEqual([98]);
  });

  test('an absent release is a warning', () => {
    expect(choose('//JAVA 98', jdkFiles('99', '.jbang/cache/jdks/99'))).toEqual([
      99,
      '1: JDK 98 is asked for, but no such JDK is installed; JDK 99 is used',
    ]);
  });

  test('a release before 17 is a warning', () => {
    expect(choose('//JAVA 16')).toEqual([
      21,
      '1: JDK 16 is asked for, but scripts need JDK 17 or later; JDK 21 is used',
    ]);
  });
});
