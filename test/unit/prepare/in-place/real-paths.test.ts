import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nameForCompiler, patchPaths, shortNames } from '../../../../src/prepare/in-place/real-paths.ts';
import { folderWith } from '../../support/folder.ts';

test.each([
  ['a name with an extension of the language stays', 'a.lhs', 'a.lhs'],
  ['another name is replaced by one of the same length', 'report', 'Qqq.hs'],
  ['length is counted in bytes', 'ééé', 'Qqq.hs'],
  ['a name as long as the extension grows by two bytes', 'abc', 'Qq.hs'],
  ['a shorter name grows by at least two bytes', 'ab', 'Q.hs'],
])('%s', (_, real, expected) => {
  expect(nameForCompiler(real, ['.hs', '.lhs'])).toBe(expected);
});

test("the mirror's path is as long as the real path", () => {
  const nameFor = shortNames('/tmp/x', '/home/somebody');
  expect(`/tmp/x/${nameFor('/home', [])}/${nameFor('/home/somebody', [])}`).toBe('/tmp/x/Q/QQQQQ');
});

test('a short path still gets one letter, which no neighbour has in either case', () => {
  expect(shortNames('/tmp/x', '/a')('/a', ['q', 'X'])).toBe('Z');
});

test.each([
  ['a folder of the same length', '\x7fELF /m/QQ/a', ['/real', '/m/QQ'], '\x7fELF /real/a'],
  ['a shorter folder, padded with slashes', '\x7fELF /m/QQ/a /m/QQ', ['/re', '/m/QQ'], '\x7fELF ///re/a ///re'],
  ['no longer folder', '\x7fELF /m/QQ/a', ['/longer', '/m/QQ'], '\x7fELF /m/QQ/a'],
  ["the copy's name, unless it ends a longer word", '\x7fELF Q.hs xQ.hs', ['/a', '/b'], '\x7fELF ./ab xQ.hs'],
  ['nothing in a file that is not ELF', 'text /m/QQ', ['/real', '/m/QQ'], 'text /m/QQ'],
])('patching puts in %s', (_, content, level, expected) => {
  const build = folderWith({ program: content });
  patchPaths(build, { levels: [level] }, ['Q.hs', 'ab']);
  expect(readFileSync(`${build}/program`, 'utf8')).toBe(expected);
});
