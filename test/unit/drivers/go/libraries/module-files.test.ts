import { expect, test } from 'vitest';
import {
  fromEditJson,
  fromLock,
  isBelow,
  isNewer,
  toLockContent,
  withFoldersMoved,
  withGoVersion,
} from '../../../../../src/drivers/go/libraries/module-files.ts';
import { goModOf } from '../../../support/native.ts';

test("Go's reading of a file tells folders from other replacements", () => {
  const json = {
    Module: { Path: 'mine' },
    Go: '1.21',
    Require: [{ Path: 'a', Version: 'v1.0.0' }],
    Use: [{ DiskPath: './u' }],
    Replace: [
      { Old: { Path: 'b' }, New: { Path: './b' } },
      { Old: { Path: 'c' }, New: { Path: 'fork', Version: 'v1.0.0' } },
    ],
  };
  expect(fromEditJson(json)).toEqual({
    name: 'mine',
    goVersion: '1.21',
    required: [{ name: 'a', version: 'v1.0.0' }],
    modules: ['mine', 'a', 'b', 'c'],
    replacedByFolder: [['b', './b']],
    usedFolders: ['./u'],
  });
});

test('a file without a module line has no name', () =>
  expect(fromEditJson({ Module: { Path: '' }, Require: null })).toEqual(goModOf()));

test.each([
  ['a plain folder', 'a => ./lib', '/s/lib', 'a => /s/lib'],
  ['a quoted folder', 'a =>  "./lib"', '/s/lib', 'a =>  /s/lib'],
  ['a folder that a comment touches', 'a => ./lib// note', '/s/lib', 'a => /s/lib// note'],
  ['a folder that needs quotes', 'a => ./lib', '/s (1)', 'a => "/s (1)"'],
  ['no other folder', './lib => ./lib2', '/s/lib', './lib => ./lib2'],
])('moving %s', (_, mod, to, expected) => expect(withFoldersMoved(mod, [['./lib', to]])).toBe(expected));

test.each([
  ['a/b', true],
  ['a/b/c', true],
  ['a/bc', false],
  ['a', false],
])('%s is in the module a/b: %s', (name, expected) => expect(isBelow(name, 'a/b')).toBe(expected));

test.each([
  ['1.22', 'module a\ngodebug x=1\n\ngo 1.22\n'],
  [undefined, 'module a\ngodebug x=1\n'],
])('the go and toolchain lines give way to %s', (version, expected) => {
  expect(withGoVersion('module a\n\ngo 1.21\ntoolchain go1.23.0\ngodebug x=1\n', version)).toBe(expected);
});

test.each([
  ['1.10', '1.9', true],
  ['1.9', '1.10', false],
  ['1.21', '1.21', false],
  ['1.21.0', '1.21', true],
  ['1.21.0', '1.21rc1', true],
  ['1.21rc1', '1.21', false],
])('Go %s is newer than %s: %s', (one, other, expected) => expect(isNewer(one, other)).toBe(expected));

const SUM = 'a v1.0.0 h1:code\na v1.0.0/go.mod h1:mod\na v1.1.0/go.mod h1:other\n';
const LIBRARIES = [
  { name: 'a', version: 'v1.0.0', checksum: 'h1:code', 'go-mod-checksum': 'h1:mod' },
  { name: 'a', version: 'v1.1.0', 'go-mod-checksum': 'h1:other' },
];

test('go.sum becomes one library for each version', () =>
  expect(toLockContent({ mod: '\ta', sum: SUM })).toEqual({ root: '  a', libraries: LIBRARIES }));

test('a lock becomes go.sum again', () =>
  expect(fromLock({ root: 'a', libraries: LIBRARIES })).toEqual({ mod: 'a', sum: SUM }));
