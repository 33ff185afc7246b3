import { expect, test } from 'vitest';
import { optionsForVersion, semanticOptions } from '../../../../src/drivers/cc/editor.ts';
import { loadBuiltIn } from '../../../../src/profile/catalog.ts';

const C = loadBuiltIn('c');

test.each([
  '-std=c99',
  '--std=c99',
  '-ansi',
  '-D A',
  '-UA',
  '-I a',
  '-F a',
  '-include a',
  '-isystem a',
  '-iquote a',
  '-idirafter a',
  '-isysroot a',
  '-iframework a',
  '-Wall',
  '-w',
  '-pedantic',
  '-pthread',
  '-O3',
  '-mavx',
  '-fwrapv',
])('clangd gets %s', (option) => {
  expect(semanticOptions(option.split(' '), C)).toEqual(option.split(' '));
});

test.each([
  '-lm',
  '-L a',
  '-Wl,-z',
  '-Wa,-x',
  '-Wp,-x',
  '-mllvm',
  '-fplugin=a',
  '-fpass-plugin=a',
  '-fmodules',
  '-framework A',
  '-weak_framework A',
  '-Xlinker -O1',
  'a.c',
])('clangd does not get %s', (option) => {
  expect(semanticOptions(option.split(' '), C)).toEqual([]);
});

test.each([
  ['c', 199901, ['-std=gnu99']],
  ['c', 201112, ['-std=gnu11']],
  ['c', 201710, ['-std=gnu17']],
  ['c', 202311, ['-std=gnu2x']],
  ['c++', 201103, ['-std=gnu++11']],
  ['c++', 201402, ['-std=gnu++14']],
  ['c++', 201703, ['-std=gnu++17']],
  ['c++', 202002, ['-std=gnu++20']],
  ['c++', 202302, ['-std=gnu++2b']],
  ['c', Number.NaN, []],
])('the standard %s %s is %j', (language, version, expected) =>
  expect(optionsForVersion(version, language)).toEqual(expected),
);
