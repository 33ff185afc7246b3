import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectFailure, sandboxFor } from '../support/sandbox.ts';
import { expectSameAsRun, exportProject } from './export-project.ts';

test('a C script becomes a Makefile project with its headers, sources, options and packages', async (context) => {
  const box = sandboxFor(context, 'node', 'cc', 'make', 'pkg-config', '/usr/include/zlib.h');
  box.write('é/own dir/a.h', 'int twice(int);\n');
  box.write('é/b.h', '#define B 2\n');
  box.write('é/twice.c', 'int twice(int n) { return 2 * n; }\n');
  box.write('é/unrelated.h', '');
  const script = box.script(
    'é/tool',
    'c',
    `// shebang-run: --pkg zlib -I "\${SCRIPT_DIR}/own dir" "\${SCRIPT_DIR}/twice.c" -lm '-DTEXT="a $b #c"'
#include <a.h>
#include <math.h>
#include <stdio.h>
#include <zlib.h>
#include "b.h"
int main(int n, char **words) { printf("%s %s %s %f\\n", words[1], TEXT, zlibVersion(), sqrt(n)); return twice(B); }`,
  );
  await expectSameAsRun(box, script);
  expect(readdirSync(box.path('out put'))).toEqual([
    'Makefile',
    'README.md',
    'b.h',
    'main.c',
    'own dir',
    'tool',
    'twice.c',
  ]);
});

test('a C++ project has the variables of line 1, and paths that start at the script', async (context) => {
  const box = sandboxFor(context, 'node', 'c++', 'make');
  box.write('é/inc/a.h', '#define A "beside"\n');
  box.write('inc/a.h', '#define A "in the working directory"\n');
  const source = `#!/usr/bin/env -S WORD=set shebang-run c++ -Iinc
#include <a.h>
#include <cstdio>
#include <cstdlib>
int main(int, char **words) { std::printf("%s %s %s", words[1], A, std::getenv("WORD")); }`;
  await expectSameAsRun(box, box.write('é/tool', source));
});

test('what cannot be converted is told why, and a folder with files is left alone', async (context) => {
  const box = sandboxFor(context, 'node', 'cc');
  box.write('above.h', '');
  const script = box.script('é/a', 'c', '#include "../above.h"\nint main(void) {}');
  expectFailure(await exportProject(box, script), 125, /needs .*above\.h, which is above its folder/);
  expectFailure(await exportProject(box, box.script('b', 'lua', '')), 125, /no kind of project for lua/);
  expect(existsSync(box.path('out put'))).toBe(false);
  box.write('out put/.hidden', 'mine');
  expectFailure(await exportProject(box, box.script('c', 'c', 'int main(void) {}')), 125, /not an empty folder/);
  const roundabout = ['shebang-run', 'export', 'c', '--project', '-o', 'new/../out put'];
  expectFailure(await box.run(roundabout), 125, /not an empty folder/);
  expect(readdirSync(box.path('out put'))).toEqual(['.hidden']);
});
