import { describe, expect, test } from 'vitest';
import { hoverOf, signatureHelpOf } from '../../../../../../src/drivers/jvm/jshell/editor/signatures.ts';
import { answerOf } from '../../../../support/analyzer.ts';

describe('signature help', () => {
  const helpOf = (labels, commas) => signatureHelpOf(answerOf(...labels.map((signature) => ({ signature }))), commas);
  const OVERLOADS = ['f(int a, int b)', 'f()', 'f(int a)'];

  test('lists the shortest overload first', () => {
    expect(helpOf(OVERLOADS, 0).signatures.map(({ label }) => label)).toEqual(['f()', 'f(int a)', 'f(int a, int b)']);
  });

  test.each([
    ['the first with one parameter', 0, 1],
    ['the first with two parameters, after a comma', 1, 2],
    ['the first of all, if none is long enough', 2, 0],
  ])('marks as active %s', (_, commas, activeSignature) => {
    expect(helpOf(OVERLOADS, commas)).toMatchObject({ activeSignature, activeParameter: commas });
  });

  test('does not split a parameter at a comma in its type', () => {
    const [{ parameters }] = helpOf(['f(Map<K, List<V>> a, int b)'], 0).signatures;
    expect(parameters).toEqual([{ label: 'Map<K, List<V>> a' }, { label: 'int b' }]);
  });

  test('is null if the name is only a variable', () => {
    expect(helpOf(['int f'], 0)).toBe(null);
  });
});

describe('a hover', () => {
  const javadocIn = (signature, overloads) => {
    const rows = Object.entries(overloads).map(([text, javadoc]) => ({ signature: text, javadoc }));
    return hoverOf(signature, answerOf(...rows))
      .contents.value.split('```')[2]
      .trim();
  };

  test('shows the signature as Java', () => {
    expect(hoverOf('int a', [])).toEqual({ contents: { kind: 'markdown', value: '```java\nint a\n```' } });
  });

  test.each([
    ['the only overload with as many parameters', 'f(String)', { 'f()': 'no', 'f(E e)': 'yes' }, 'yes'],
    ['the overload with the same types', 'f(long)', { 'f(int a)': 'no', 'f(long a)': 'yes' }, 'yes'],
    [
      'an overload with packages and type arguments',
      'f(List<E> a)',
      { 'f(int a)': 'no', 'f(java.util.List<T> b)': 'yes' },
      'yes',
    ],
    ['an overload with varargs', 'f(int[])', { 'f(int a)': 'no', 'f(int... a)': 'yes' }, 'yes'],
    ['no overload if none fits', 'f(char)', { 'f(int a)': 'no', 'f(long a)': 'no' }, ''],
  ])('has the Javadoc of %s', (_, signature, overloads, javadoc) => {
    expect(javadocIn(signature, overloads)).toBe(javadoc);
  });

  test.each([
    ['ends at <p>', 'a<p>b', 'a'],
    ['ends at <pre>', 'a<pre>b', 'a'],
    ['ends at a block tag', 'a\n @param b', 'a'],
    ['ends at a blank line', 'a\n \nb', 'a'],
    ['joins lines', 'a\n  b', 'a b'],
    ['shows inline tags as code', '{@code a} {@link #b}', '`a` `b`'],
    ['drops HTML', '<a href="x">b</a> < c', 'b < c'],
  ])("Javadoc's first paragraph %s", (_, javadoc, shown) => {
    expect(javadocIn('f()', { 'f()': javadoc })).toBe(shown);
  });
});
