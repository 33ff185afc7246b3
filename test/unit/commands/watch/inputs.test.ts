import { expect, test } from 'vitest';
import { filesNamedIn, guardsOnInputs, watchNeighbours } from '../../../../src/commands/watch/inputs.ts';
import { Probe } from '../../../../src/system/probe.ts';
import { callerWith } from '../../support/caller.ts';
import { folderWith } from '../../support/folder.ts';

test.each([
  ["gcc's error", 'a.h:1:2: error: no', ['a.h']],
  ["gcc's chain of includes", 'In file included from a.h:3:\nabsent.h:1:2: error: no', ['a.h']],
  ["rustc's arrow", 'error: no\n --> a.h:1:2', ['a.h']],
  ['two errors in one file', 'a.h:1: no\na.h:2: no', ['a.h']],
  ['a name without a line', 'a.h: no', []],
  ['a folder', 'lib:1: no', []],
])('the files that are named in %s', (_, errors, names) => {
  const folder = folderWith({ 'a.h': '', 'lib/b.h': '' });
  expect(filesNamedIn(errors, folder)).toEqual(names.map((name) => `${folder}/${name}`));
});

test('guards on files are watched, but not variables or the cache', () => {
  const probe = new Probe(callerWith());
  const cache = probe.variable('SHEBANG_RUN_CACHE');
  for (const path of [cache, `${cache}/entry`, `${cache}-beside`]) probe.watch(path);
  probe.isFile('/a');
  probe.realPath('/a');
  probe.list('/a', '.h');
  probe.listFolders('/a');
  expect(guardsOnInputs(probe).map(({ kind }) => kind)).toEqual([
    'stamp',
    'fileKind',
    'realPath',
    'listing',
    'folders',
  ]);
});

test("only neighbours with the language's extension are watched", () => {
  const [folder, probe] = [folderWith({ 'a.lua': '', 'out.txt': '' }), new Probe(callerWith())];
  watchNeighbours({ extensions: ['.lua'] }, folder, probe);
  expect(probe.guards.filter(({ kind }) => kind === 'stamp')).toMatchObject([{ subject: `${folder}/a.lua` }]);
});
