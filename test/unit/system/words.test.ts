import { expect, test } from 'vitest';
import { groupOptions, optionValues, shellWords, splitQuoted } from '../../../src/system/words.ts';

test.each([
  ['blanks separate words', ' a\tb\r\nc ', undefined, ['a', 'b', 'c']],
  ['both kinds of quotes are taken off', `a"b c" 'd"e' ""`, undefined, ['ab c', 'd"e', '']],
  ['an unclosed quote is plain', `it's a`, undefined, ["it's", 'a']],
  ['a backslash is plain by default', 'a\\ b', undefined, ['a\\', 'b']],
  ['a backslash escapes if it is a mark', 'a\\ b \\"', '"\\', ['a b', '"']],
  ['a quote that is no mark is plain', "'a b'", '"', ["'a", "b'"]],
])('splitQuoted: %s', (_, text, marks, words) => {
  expect(splitQuoted(text, marks)).toEqual(words);
});

test('an option is grouped with its value, whatever the value looks like', () => {
  expect(groupOptions(['-a', '-I', '-I', '', '-I'], (name) => name === '-I')).toEqual([
    ['-a'],
    ['-I', '-I'],
    [''],
    ['-I'],
  ]);
});

test.each([
  ['follow the name or an equals sign', ['--dep', 'a', '-d=b=1'], ['a', 'b=1']],
  ['are not those of a longer name', ['--deps', 'a', '--deps=b'], []],
  ['are missing at the end', ['--dep'], []],
])("an option's values %s", (_, words, values) => {
  expect(optionValues(words, '--dep', '-d')).toEqual(values);
});

test('words for a shell are quoted only where needed', () => {
  expect(shellWords('a@b%+=:,./-', 'a b', '', 'a;')).toBe("a@b%+=:,./- 'a b' '' a\\;");
});
