import { expect, test } from 'vitest';
import { readSearchPaths } from '../../../../../src/drivers/cc/inputs/search-paths.ts';

const VERBOSE = `Reading specs from /gcc/specs
 /gcc/cc1 -E -quiet -v
ignoring nonexistent directory "new"
ignoring duplicate directory "/usr/include/"
#include "..." search starts here:
 quoted
#include <...> search starts here:
 /usr/include
 /Frameworks (framework directory)
End of search list.
`;
const FOLDERS = 'install: /gcc/\nprograms: =/gcc/:/bin/\nlibraries: =/lib/::own\n';
const read = (stderr) =>
  readSearchPaths(
    { directory: '/s', ask: async (words) => (words.includes('-v') ? { stderr } : { stdout: FOLDERS }) },
    'c',
    [],
  );

test("gcc's answer, with missing folders first", async () => {
  expect(await read(VERBOSE)).toEqual({
    quoted: ['/s/quoted'],
    headers: ['/s/new', '/usr/include', '/Frameworks'],
    passedOver: ['/usr/include/'],
    libraries: ['/lib/', '/s/own'],
    programs: ['/gcc/', '/bin/'],
    parts: ['/gcc/specs', '/gcc/cc1'],
  });
});

test("clang's quoted program and its configuration file are parts", async () => {
  const stderr = `Configuration file: /a.cfg\n "/my bin/clang" -cc1 -v\n${VERBOSE.slice(VERBOSE.indexOf('#include'))}`;
  expect((await read(stderr)).parts).toEqual(['/a.cfg', '/my bin/clang']);
});

test('an answer without a search list is returned as it is', async () =>
  expect(await read('what?')).toEqual({ stderr: 'what?' }));
