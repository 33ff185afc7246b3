import { expect, test } from 'vitest';
import { readM4Options } from '../../../../src/drivers/m4/options.ts';
import { findFeatures, mayChangeSyntax } from '../../../../src/drivers/m4/read-ahead.ts';
import { folderWith } from '../../support/folder.ts';
import { jobOf } from '../../support/job.ts';

const decide = (decision, text, options = [], files = {}) =>
  decision(readM4Options(options), jobOf(text, { options, path: `${folderWith(files)}/tool` }));

test.each([
  ['ARG1', true],
  ['ARGC', true],
  ['ARG$1', true],
  ['esyscmd(a)', true],
  ['TARGET', false],
  ['ARGS', false],
  ['MY_ARG', false],
  ['we include this', false],
])('%s may use the arguments: %s', (text, expected) => expect(decide(findFeatures, text).arguments).toBe(expected));

test.each([
  ["ARG1 defn(`ARG1')", true],
  ['ARG1 defn($1)', true],
  ["ARG1 defn(`other')", false],
  ['ARG1 defn([other])', false],
  ['ARG1', false],
  ['defn($1)', false],
])('%s needs our defn: %s', (text, expected) => expect(decide(findFeatures, text).defn).toBe(expected));

test('traditional m4 never gets our defn', () =>
  expect(decide(findFeatures, 'ARG1 defn($1)', ['-G'])).toEqual({ arguments: true, defn: false }));

test('a definition among the options may use the arguments', () =>
  expect(decide(findFeatures, '', ['-Da=ARG1']).arguments).toBe(true));

test.each([
  ['a file without arguments', "include(`plain')", false, false],
  ['a file with arguments', "sinclude(`uses')", true, false],
  ['a file that includes another', 'm4_include([outer])', true, false],
  ['a file that includes itself', "include(`circle')", false, false],
  ['a missing file', "include(`absent')", true, true],
  ['an unquoted name', 'include(plain)', true, true],
  ['a renamed builtin', "defn(`include')", true, true],
  ['a file that a command may change', "syscmd(a)include(`plain')", true, true],
])('including %s', (_, text, usesArguments, defn) => {
  const files = { plain: '', uses: 'ARG1', outer: "include(`uses')", circle: "include(`circle')" };
  expect(decide(findFeatures, text, [], files)).toEqual({ arguments: usesArguments, defn });
});

test('every candidate for an include is read', () => {
  expect(decide(findFeatures, "include(`lib')", ['-I', folderWith({ lib: '' })], { lib: 'ARG1' })).toEqual({
    arguments: true,
    defn: false,
  });
});

test.each([
  ['no option', [], false],
  ['a plain file', ['plain'], false],
  ['new quotes', ['quotes'], true],
  ['new comments', ['comments'], true],
  ['a missing file', ['absent'], true],
  ['a frozen state', ['-Rs'], true],
])('the syntax after %s', (_, options, expected) => {
  expect(
    decide(mayChangeSyntax, 'changequote', options, { plain: '', quotes: 'changequote', comments: 'changecom' }),
  ).toBe(expected);
});
