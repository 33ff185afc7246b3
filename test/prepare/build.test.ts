import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectFailure, sandboxFor } from '../support/sandbox.ts';

const printing = (expression) =>
  `#include <stdio.h>\nint main(int argc, char **argv) { printf("%d", (int)(${expression})); }`;

test('options go to the compiler, and a build leaves stdin, stdout and the folder alone', async (context) => {
  const box = sandboxFor(context, 'native');
  const script = box.script(
    's',
    'c',
    `// shebang-run: -lm -DN=\${N}\n#include <math.h>\n${printing('cbrt(argc * N) + 0.5 + getchar()')}`,
  );
  expect(await box.output([script], { env: { N: '27' }, input: 'A' })).toBe('68');
  expect(await box.output([script], { env: { N: '8' }, input: 'A' })).toBe('67');
  expect(readdirSync(box.directory)).toEqual(['s']);
});

test('warnings show on the run that compiles', async (context) => {
  const box = sandboxFor(context, 'native');
  const script = box.script('s', 'c', '#warning look\nint main(void) {}');
  expect(await box.run([script])).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining(`${script}:2`),
  });
  expect(await box.output([script])).toBe('');
});

test.for([
  ['c', 'CC', 'cc'],
  ['c++', 'CXX', 'c++'],
])('%s honours %s, and builds again when that compiler changes', async ([language, variable, compiler], context) => {
  const box = sandboxFor(context, 'native', compiler);
  const script = box.script('s', language, printing('N'));
  expect(await box.output([script], { env: { [variable]: `${compiler} -DN=1` } })).toBe('1');
  for (const n of ['2', '3']) {
    const wrapper = box.write('my compiler', `#!/bin/sh\nexec ${compiler} -DN=${n} "$@"\n`);
    expect(await box.output([script], { env: { [variable]: wrapper } })).toBe(n);
  }
  expectFailure(
    await box.run([script], { env: { [variable]: 'nope' } }),
    127,
    `nope: not found (${variable} names it)`,
  );
});

test('a change in a second source, its header or a library builds again', async (context) => {
  const box = sandboxFor(context, 'native', 'ar');
  const script = box.script(
    'a b/s',
    'c',
    `// shebang-run: two.c -L. -lthree\nint two(void), three(void);\n${printing('two() + three()')}`,
  );
  const writeLibrary = (n) =>
    box.bash('cd "a b" && echo "int three(void) { return $1; }" | cc -c -x c - -o 3.o && ar rcs libthree.a 3.o', n);
  const steps = [
    [
      () =>
        box.write('a b/two.c', '#include "t $wo.h"\nint two(void) { return N; }') &&
        box.write('a b/t $wo.h', '#define N 1') &&
        writeLibrary('10'),
      '11',
    ],
    [() => box.write('a b/t $wo.h', '#define N 2'), '12'],
    [() => box.write('a b/two.c', 'int two(void) { return 3; }'), '13'],
    [() => writeLibrary('20'), '23'],
  ];
  for (const [change, expected] of steps) {
    await change();
    expect(await box.output([script], { cwd: '/' })).toBe(expected);
  }
});

test('a script that is only touched is not built again', async (context) => {
  const box = sandboxFor(context, 'native');
  const script = box.script('s', 'c', printing('1'));
  await box.output([script]);
  const entries = readdirSync(`${box.cache}/entries`);
  await box.bash('touch s');
  await box.output([script]);
  expect(readdirSync(`${box.cache}/entries`)).toEqual(entries);
});

test('go follows the packages of its module, and named sources', async (context) => {
  const box = sandboxFor(context, 'native', 'go');
  box.write('go.mod', 'module mine\n\ngo 1.19\n');
  box.write('lib/lib.go', 'package lib\nvar N = 1');
  box.write('more.go', 'package main\nconst more = 10');
  const script = box.script(
    's',
    'go',
    '// shebang-run: ${SCRIPT_DIR}/more.go\npackage main\nimport ("fmt"; "mine/lib")\nfunc main() { fmt.Print(lib.N + more) }',
  );
  const steps = [
    ['go.sum', '', '11'],
    ['lib/lib.go', 'package lib\nvar N = 2', '12'],
    ['lib/new.go', 'package lib\nfunc init() { N = 3 }', '13'],
    ['more.go', 'package main\nconst more = 20', '23'],
  ];
  for (const [file, text, expected] of steps) {
    box.write(file, text);
    expect(await box.output([script], { cwd: '/' })).toBe(expected);
  }
});

test('rust follows variables read at compile time, and takes another edition', async (context) => {
  const box = sandboxFor(context, 'native', 'rustc');
  const script = box.script(
    'my s.rs',
    'rust',
    '// shebang-run: --edition 2015\nfn main() { let async = env!("WHO"); print!("{}", async) }',
  );
  for (const WHO of ['a', 'b']) expect(await box.output([script], { env: { WHO } })).toBe(WHO);
});

test("make's jobserver is kept from a compiler, which does not get its descriptors", async (context) => {
  const box = sandboxFor(context, 'native', 'rustc', 'make');
  box.script('s', 'rust', 'fn main() { print!("{}", std::env::var("MAKEFLAGS").unwrap().contains("jobserver")) }');
  box.write('Makefile', 'all:\n\t+@./s\n');
  expect(await box.output(['make', '-s', '-j2'])).toBe('true');
});
