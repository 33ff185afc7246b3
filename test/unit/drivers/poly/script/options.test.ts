import { expect, test } from 'vitest';
import {
  hasPreloads,
  withOptionsFirst,
  withoutMainOption,
  withoutPreloads,
} from '../../../../../src/drivers/poly/script/options.ts';
import { loadBuiltIn } from '../../../../../src/profile/catalog.ts';
import { jobOf } from '../../../support/job.ts';

const jobWith = (...options) => jobOf('', { options });
const textsOf = ({ options }) => options.map(({ text }) => text);

test('poly does not get --main', () =>
  expect(textsOf(withoutMainOption(jobWith('-H', '9', '--main')))).toEqual(['-H', '9']));
test('preloads are removed with their values', () =>
  expect(textsOf(withoutPreloads(jobWith('--use', 'a', '-H', '9', '--eval', 'b')))).toEqual(['-H', '9']));
test("our words come before the script's", () =>
  expect(textsOf(withOptionsFirst(jobWith('b'), ['a']))).toEqual(['a', 'b']));

test.each([
  ['the built-in command has no preloads', {}, ['-H', '9'], false],
  ['--use is a preload', {}, ['--use', 'a'], true],
  ['--eval is a preload', {}, ['--eval', 'a'], true],
  ["a profile's default option is a preload", { defaultOptions: { '--use': [] } }, [], true],
])('%s', (_, changes, options, expected) =>
  expect(hasPreloads({ ...loadBuiltIn('poly'), ...changes }, jobWith(...options))).toBe(expected),
);
