import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { which } from '../support/programs.ts';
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
  // Make would take a program of this name for its own file.
  await expectSameAsRun(box, box.write('é/Makefile.cpp', source));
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

test('a shared library goes with the project, and a path that cannot be moved is named', async (context) => {
  needLinux('-soname and $ORIGIN');
  const box = sandboxFor(context, 'node', 'cc', 'make');
  box.write('é/lib/inner.c', 'int inner(void) { return 3; }');
  box.write('é/lib/n.c', 'int inner(void);\nint n(void) { return inner(); }');
  await box.bash(`cd é/lib && cc -shared -fPIC -o libinner.so inner.c &&
    cc -shared -fPIC -Wl,-soname,libn.so.1 -o libn.so.1 n.c -L. -linner '-Wl,-rpath,$ORIGIN' && ln -s libn.so.1 libn.so`);
  const body = '#include <stdio.h>\nint n(void);\nint main(int c, char **words) { puts(words[1]); return n(); }';
  const options = '"-L${SCRIPT_DIR}/lib" -ln "-Wl,-rpath,${SCRIPT_DIR}/lib"';
  await expectSameAsRun(box, box.script('é/tool', 'c', `// shebang-run: ${options}\n${body}`));

  rmSync(box.path('out put'), { recursive: true });
  const header = box.write('in/a.h', '');
  const { stderr } = await exportProject(box, box.script('in/s', 'c', `#include "${header}"\nint main(void) {}`));
  expect(stderr).toContain(`it reads ${header}, and not its own copy.\nIts main.c still names the script's folder`);
});

test('a project that does not build is refused, and one that cannot be tried says so', async (context) => {
  const box = sandboxFor(context, 'node', 'cc', 'make');
  box.write('above.h', '');
  const refused = await exportProject(
    box,
    box.script('in/s', 'c', '// shebang-run: -I.\n#include <../above.h>\nint main(void) {}'),
  );
  expect(refused.stderr).toMatch(
    /^main\.c:1:.*above\.h.*\nshebang-run: cannot make a project of .*: make does not build it\n/s,
  );
  expect([refused.status, existsSync(box.path('out put'))]).toEqual([125, false]);

  mkdirSync(box.path('bin'));
  for (const name of ['cc', 'as', 'ld']) symlinkSync(which(name), box.path(`bin/${name}`));
  box.env.PATH = `${box.bin}:${box.path('bin')}`;
  const untried = await exportProject(box, box.script('s', 'c', 'int main(void) {}'));
  expect(untried).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('It is untried, because make is not installed.'),
  });
  expect(existsSync(box.path('out put/Makefile'))).toBe(true);
});
