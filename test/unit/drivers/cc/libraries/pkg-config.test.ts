import { expect, test } from 'vitest';
import { namesIn, splitFlags, variablesOf, watchPcFiles } from '../../../../../src/drivers/cc/libraries/pkg-config.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';
import { buildContextOf, stampedBelow } from '../../../support/native.ts';

test.each([
  ['zlib >= 1.2, libpng', ['zlib', 'libpng']],
  ['a=1,b != 2\nc<3', ['a', 'b', 'c']],
  ['gtk+-3.0 a.pc', ['gtk+-3.0', 'a.pc']],
  ['', []],
])('the packages in %j', (list, names) => expect(namesIn(list)).toEqual(names));

test.each([
  ['an escaped blank', '-I/a\\ b -lz', ['-I/a b', '-lz']],
  ['escaped bytes', '-I/\\\xc3\\\xa9', ['-I/é']],
])('flags with %s', (_, bytes, flags) => expect(splitFlags(bytes)).toEqual(flags));

test('search paths become absolute, and other variables are passed on', () => {
  expect(variablesOf(probeWith({ PKG_CONFIG_PATH: 'a::/b', OTHER: 'c' })).all).toEqual({
    PKG_CONFIG_PATH: `${process.cwd()}/a::/b`,
    OTHER: 'c',
  });
});

test.each([
  ['a package has its places up to its file', 'a', {}, ['near/a-uninstalled.pc', 'near/a.pc']],
  [
    'a required package counts, even in a circle',
    'own.pc',
    { 'own.pc': 'a >= 1', a: 'own.pc' },
    ['near/a-uninstalled.pc', 'near/a.pc', 'own.pc'],
  ],
  [
    'a package without a file has all files',
    'v',
    {},
    ['far/a.pc', 'far/v-uninstalled.pc', 'far/v.pc', 'near/a.pc', 'near/v-uninstalled.pc', 'near/v.pc'],
  ],
])('guards: %s', async (_, name, requires, expected) => {
  const [directory, context] = [folderWith({ 'near/a.pc': '', 'far/a.pc': '', 'own.pc': '' }), buildContextOf()];
  const folders = [`${directory}/near`, `${directory}/far`];
  await watchPcFiles([name], { folders, directory }, async (...words) => requires[words.at(-1)] ?? '', context);
  expect(stampedBelow(context.inputs, directory)).toEqual(expected);
});
