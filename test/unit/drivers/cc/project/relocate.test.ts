import { expect, test } from 'vitest';
import { relocateOptions } from '../../../../../src/drivers/cc/project/relocate.ts';
import { loadBuiltIn } from '../../../../../src/profile/catalog.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf } from '../../../support/job.ts';

const C = loadBuiltIn('c');
const ORIGIN = process.platform === 'darwin' ? '@loader_path' : '$ORIGIN';
const relocate = (words, job = jobOf('')) => relocateOptions(words.split(' '), C, job);

test.each([
  ['-I/scripts/inc', '-Iinc'],
  ['-L /scripts', '-L .'],
  ['-isystem /scripts/inc', '-isystem inc'],
  ['@/scripts/list', '@list'],
  ['/scripts/a.c', 'a.c'],
  ['-DA=/scripts/a', '-DA=/scripts/a'],
  ['-include stdio.h', '-include stdio.h'],
  ['/scripts/lib/liba.so.1', `lib/liba.so.1 -Wl,-rpath,${ORIGIN}/lib`],
  ['-Wl,-rpath,/scripts/lib:/opt', `-Wl,-rpath,${ORIGIN}/lib:/opt`],
  ['-Wl,--rpath=/scripts/lib', `-Wl,--rpath=${ORIGIN}/lib`],
  ['-Wl,-R/scripts/lib', `-Wl,-R${ORIGIN}/lib`],
  ['-Xlinker -rpath -Xlinker /scripts', `-Xlinker -rpath -Xlinker ${ORIGIN}`],
  ['-Wl,--version-script=/scripts/map,-z', '-Wl,--version-script=map,-z'],
  ['-T/scripts/a.ld', '-Ta.ld'],
])('%s becomes %s', (words, expected) => {
  const { options, outside } = relocate(words);
  expect([options.flat().join(' '), outside]).toEqual([expected, []]);
});

test('a path outside the folder becomes absolute, and is reported', () => {
  expect(relocate('-I../inc /opt/liba.so')).toEqual({
    options: [['-I/inc'], ['/opt/liba.so']],
    outside: ['/inc', '/opt/liba.so'],
  });
});

test('a forced include beside the script becomes relative', () => {
  const folder = folderWith({ 'a.h': '' });
  expect(relocate(`-include ${folder}/a.h`, jobOf('', { path: `${folder}/tool` })).options).toEqual([
    ['-include', 'a.h'],
  ]);
});
