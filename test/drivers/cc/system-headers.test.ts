import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withMounts } from '../../support/mounts.ts';
import { sandboxFor } from '../../support/sandbox.ts';

test('a system header that is replaced or shadowed builds again, and one that is merely added does not', async (context) => {
  const box = sandboxFor(context, 'native');
  box.script(
    's',
    'c',
    '#include <stdio.h>\n#include <arpa/one.h>\n#include <arpa/two.h>\nint main(void) { printf("%d", ONE); }',
  );
  const steps = `set -e
mount -t tmpfs none /usr/include/arpa; mount -t tmpfs none /usr/local/include
install() { echo "$2" >"$1.new"; mv "$1.new" "$1"; sleep 0.05; ./s; ./s; }
touch /usr/include/arpa/two.h
install /usr/include/arpa/one.h '#define ONE 1'
install /usr/include/arpa/other.h ''
install /usr/include/arpa/one.h '#define ONE 2'
mkdir /usr/local/include/arpa
install /usr/local/include/arpa/one.h '#define ONE 3'`;
  expect(await withMounts(context, box, steps)).toMatchObject({ stdout: '11112233', stderr: '' });
  const isBuild = (entry) => existsSync(`${box.cache}/entries/${entry}/bin`);
  expect(readdirSync(`${box.cache}/entries`).filter(isBuild)).toHaveLength(3);
});

test("a linker's error names the script, and the option that it lacks", async (context) => {
  const box = sandboxFor(context, 'native');
  const script = box.script('s', 'c', '#include <math.h>\nint main(int n, char **v) { return lround(erf(n)); }');
  const { status, stderr } = await box.run([script]);
  expect([status, stderr.includes(box.cache), stderr.includes('shebang-run-script')]).toEqual([1, false, false]);
  expect(stderr).toContain(`${script}: note: <math.h> needs the header line // shebang-run: -lm`);
});

test.for([
  [
    'a link to a system folder is retargeted',
    '-isystem the-current-one',
    'echo "#define N $1" >v$1/n.h; ln -sfn v$1 the-current-one',
  ],
  ['a header is precompiled again', '', 'echo "#define N $1" >n.h; cc -O2 n.h'],
])('a script is built again when %s', async ([, options, change], context) => {
  const box = sandboxFor(context, 'native');
  const script = box.script('s', 'c', `// shebang-run: ${options}\n#include "n.h"\nint main(void) { return N; }`);
  for (const n of [1, 2]) {
    await box.bash(`mkdir v$1; ${change}; sleep 0.03`, String(n));
    expect(await box.run([script])).toMatchObject({ status: n, stderr: '' });
  }
});

test('the compiler is asked where it looks once, and again when a folder appears', async (context) => {
  const box = sandboxFor(context, 'native');
  box.env.CC = box.write('logging-cc', '#!/bin/sh\necho >>"$0.txt"\nexec cc "$@"\n');
  const callsAfterEdit = async (status) => {
    box.write('logging-cc.txt', '');
    const script = box.script('s', 'c', `// shebang-run: -Ilater\nint main(void) { return ${status}; }`);
    await box.bash('sleep 0.03');
    expect((await box.run([script])).status).toBe(status);
    return box.read('logging-cc.txt').length;
  };
  expect([await callsAfterEdit(1), await callsAfterEdit(2)]).toEqual([3, 1]);
  box.write('later/a.h', '');
  expect(await callsAfterEdit(3)).toBe(3);
});
