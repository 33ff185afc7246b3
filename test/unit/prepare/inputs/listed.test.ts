import { expect, test } from 'vitest';
import { joinUnresolved, splitMakeWords, watchListed } from '../../../../src/prepare/inputs/listed.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith } from '../../support/job.ts';
import { guardedBy } from '../../support/process-context.ts';

function guardsFor(text) {
  const directory = folderWith({ 'a.h': '', 'b c.h': '', 'lib.a': '', 'sub/d.h': '', 'entries/other/e.h': '' });
  const inputs = probeWith();
  watchListed(
    { text: text.replaceAll('@', directory), directory },
    { inputs, startedAt: 0, directory: `${directory}/entries/own` },
  );
  return guardedBy(inputs, directory);
}

test.each([
  ['a path on each line', 'a.h\r\n@/b c.h\n', ['stamp @/a.h', 'stamp @/b c.h']],
  ['the existing files of a make rule', 'a.o: ./a.h gone.h \\\n b\\ c.h', ['stamp @/a.h', 'stamp @/b c.h']],
  ['a missing file that is alone on its line', 'gone.h\n@/also gone.h', ['stamp @/gone.h', 'stamp @/also gone.h']],
  ['nothing for a message', 'ld: mode elf\nsome words\n/one /two', []],
  ['a folder with its files', 'sub', ['listing @/sub//*', 'stamp @/sub/d.h']],
  ['nothing for a folder inside a rule', 'a.o: sub', []],
  ['a pattern with its files', 'sub/*.h', ['listing @/sub//*.h', 'stamp @/sub/d.h']],
  ["a variable from rustc's note", '# env-dep:NAME=a.h', ['variable NAME']],
  ["the file of mold's trace", 'trace: lib.a(x.o)', ['stamp @/lib.a']],
  ["the archive of an old linker's member", '(lib.a)x.o', ['stamp @/lib.a']],
  ['nothing for a member of a missing archive', 'gone.a(x.o)', []],
  ['nothing in the cache', 'entries/other/e.h', []],
])('guards %s', (_, text, guards) => {
  expect(guardsFor(text)).toEqual(guards);
});

test.each([
  ['/a', '/a'],
  ['././/a', '/d/a'],
  ['.', '/d'],
  ['.a', '/d/.a'],
  ['../a', '/d/../a'],
])('%s in /d is %s', (path, expected) => {
  expect(joinUnresolved('/d', path)).toBe(expected);
});

test("make's escapes are taken off, and other backslashes stay", () => {
  expect(splitMakeWords('a\\ b c\\#\\:d e$$f g\\h \\')).toEqual(['a b', 'c#:d', 'e$f', 'g\\h']);
});
