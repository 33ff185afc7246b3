import { expect, test } from 'vitest';
import { readIncludes, searchesOf } from '../../../../../src/drivers/cc/inputs/searches.ts';
import { folderWith } from '../../../support/folder.ts';

const SHARED = process.platform === 'darwin' ? 'dylib' : 'so';
const PATHS = { quoted: ['/q'], headers: ['/one', '/two'], libraries: [] };
const search = (changes) => searchesOf({ paths: PATHS, directory: '/s', options: [], files: [], text: '', ...changes });

test.each([
  ['#include "a b.h"', { name: 'a b.h', isQuoted: true, isMacro: false, isTest: false }],
  ['# include<a/b.h>', { name: 'a/b.h', isQuoted: false }],
  ['#include_next <a.h>', { name: 'a.h' }],
  ['#import "a.h"', { name: 'a.h' }],
  ['#embed "a.bin"', { name: 'a.bin' }],
  ['#include NAME', { isMacro: true }],
  ['#if __has_include (<a.h>)', { name: 'a.h', isTest: true }],
  ['#if __has_embed("a")', { name: 'a', isTest: true }],
])('%s is an include', (code, expected) => expect(readIncludes(code)).toMatchObject([expected]));

test.each(['#included "a.h"', 'include "a.h"'])('%s is no include', (code) => expect(readIncludes(code)).toEqual([]));

test.each([
  ['a header is sought in each earlier folder', { files: ['/two/a.h', '/one/b.h'] }, [['/one/a.h']]],
  [
    'an include in brackets may be precompiled',
    { text: '#include <é.h>' },
    [['/one/é.h.gch', '/one/é.h', '/two/é.h.gch', '/two/é.h']],
  ],
  [
    'an include in quotes starts in the quoted folders',
    { text: '#include "a"' },
    [['/q/a.gch', '/q/a', '/one/a.gch', '/one/a', '/two/a.gch', '/two/a']],
  ],
  [
    'a macro may name any header that was read',
    { text: '#include NAME\n#define NAME "b"', files: ['/q/a.h'] },
    [['/q/a.h', '/one/a.h', '/two/a.h']],
  ],
  [
    'a tested macro may name a missing header',
    { text: '#define N <a>\n#if __has_include(N)' },
    [
      ['/q/a', '/one/a', '/two/a'],
      ['/one/a', '/two/a'],
    ],
  ],
  [
    'a tested macro may come from an option',
    { text: '__has_include(N)', options: ['-DN="a"'] },
    [
      ['/q/a', '/one/a', '/two/a'],
      ['/one/a', '/two/a'],
    ],
  ],
  ...['-include', '-imacros'].map((option) => [
    `${option} starts in the working directory`,
    { options: [option, 'a'] },
    [
      ['/s/a', '/q/a', '/one/a', '/two/a'],
      ['/s/a.gch', '/q/a.gch', '/one/a.gch', '/two/a.gch'],
    ],
  ]),
  [
    '.incbin is sought in every folder',
    { text: 'asm(".incbin \\"a\\"")', options: ['-Wa,-I,as'] },
    [['/s/a'], ['/s/as/a'], ['/q/a'], ['/one/a'], ['/two/a']],
  ],
  ['a literal without .incbin is no file', { text: 'puts("a")' }, []],
  [
    'a library is sought folder by folder, shared first',
    { files: ['/x/libz.a'], options: ['-Llib/'] },
    [[`/s/lib/libz.${SHARED}`, '/s/lib/libz.a', `/usr/local/lib/libz.${SHARED}`, '/usr/local/lib/libz.a']],
  ],
  ...['-static', '-Wl,-Bstatic'].map((option) => [
    `${option} adds a search for archives`,
    { files: ['/x/libz.so'], options: [option] },
    [[`/usr/local/lib/libz.${SHARED}`, '/usr/local/lib/libz.a'], ['/usr/local/lib/libz.a']],
  ]),
])('%s', (_, changes, expected) => expect(search(changes)).toEqual(expected));

test("a header's own includes start beside it", () => {
  const folder = folderWith({ 'a.h': '#include "b.h"' });
  expect(search({ files: [`${folder}/a.h`] })).toEqual([[`${folder}/b.h`, '/q/b.h', '/one/b.h', '/two/b.h']]);
});

test("an assembly source's includes are followed, even in a circle", () => {
  const directory = folderWith({ 'a.s': '.include "b.inc"', 'b.inc': '.include "a.s"\n.incbin "c d"' });
  expect(search({ directory, options: ['a.s'] })).toContainEqual([`${directory}/c d`]);
});
