import { expect, test } from 'vitest';
import { escapeRegExp, matcherOf, patternOfGlob } from '../../../src/system/name-patterns.ts';

test.each([
  ['a plain pattern matches the whole name', ['b'], ['b', 'ab', 'ba'], ['b']],
  ['a star matches any text', ['a*c'], ['ac', 'a\nbc', 'ab'], ['ac', 'a\nbc']],
  ['other signs are plain', ['a.[b]?'], ['a.[b]?', 'axb'], ['a.[b]?']],
  ['an exclusion alone matches nothing', ['!a'], ['a', 'b'], []],
  [
    'the last pattern that fits a name decides',
    ['GO*', '!GO*_*', 'GO_*'],
    ['GOFLAGS', 'GO_LDSO', 'GOOGLE_KEY', 'CARGO', 'GO'],
    ['GOFLAGS', 'GO_LDSO', 'GO'],
  ],
])('%s', (_, patterns, names, matched) => {
  expect(names.filter(matcherOf(patterns))).toEqual(matched);
});

test.each([...'\\^$.*+?()[]{}|'])('escapeRegExp escapes %s', (sign) => {
  expect(escapeRegExp(`a${sign}`)).toBe(`a\\${sign}`);
});

test.each([
  ['a?.c', 'a*.c'],
  ['[ab].c', '*.c'],
  ['a.{c,h}', 'a.*'],
  ['a\\*', 'a*'],
  ['!a*', '*a*'],
  ['!a', '!a'],
])('the glob %s is covered by the pattern %s', (glob, pattern) => {
  expect(patternOfGlob(glob)).toBe(pattern);
});
