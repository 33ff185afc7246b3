import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { expectFailure, sandboxFor } from '../support/sandbox.ts';

const IN_TWO_STEPS = `[build]
command = ["cc", "-c", "-x", "c", "-o", "{build}/script.o", "{source}"]
then = [["cc", "-o", "{output}", "{build}/script.o", "{options}"]]
in-place = true`;

test('a copy that is built in place has its neighbours as inputs, and the real path in its program', async (context) => {
  needLinux('ELF, the one format in which paths are put right');
  const box = sandboxFor(context, 'native');
  box.profile('mine', IN_TWO_STEPS);
  const script = box.write(
    'é app/s',
    '#!/usr/bin/env -S shebang-run mine -lm\n#include <stdio.h>\n#include "near/n.h"\n#include "top.h"\nint main(void) { printf("%s:%d %d %d", __FILE__, __LINE__, N, UP); }',
  );
  box.write('é app/near/n.h', '#include "../n.h"');
  box.write('é app/top.h', '#include "../up.h"');
  for (const [near, up] of ['11', '21', '22']) {
    box.write('é app/n.h', `#define N ${near}`);
    box.write('up.h', `#define UP ${up}`);
    await box.bash('sleep 0.03');
    expect(await box.output([script])).toBe(`${script}:5 ${near} ${up}`);
  }
  expect(readdirSync(box.path('é app')).sort()).toEqual(['n.h', 'near', 's', 'top.h']);
  box.write('é app/near/n.h', '#error wrong');
  expect((await box.run([script])).stderr).toContain(`${box.path('é app/near/n.h')}:1:`);
});

test('a new source that is found in place of another builds again', async (context) => {
  const box = sandboxFor(context, 'native');
  box.profile('mine', `extensions = [".h"]\n${IN_TWO_STEPS}`);
  const script = box.write('s', '#include "sys/types.h"\n#ifndef N\n#define N 1\n#endif\nint main(void) { return N; }');
  await box.bash('sleep 0.03');
  expect((await box.run(['shebang-run', 'mine', script])).status).toBe(1);
  box.write('sys/types.h', '#define N 2');
  expect((await box.run(['shebang-run', 'mine', script])).status).toBe(2);
});

test('a new file that comes earlier in the search than one that was read builds again', async (context) => {
  const box = sandboxFor(context, 'native');
  box.profile(
    'mine',
    '[build]\ncommand = ["cc", "-x", "c", "-o", "{output}", "{source}", "{options}"]\nin-place = true',
  );
  const script = box.write(
    's',
    '#!/usr/bin/env -S shebang-run mine -Ifirst -Idef\n#include "v.h"\nint main(void) { return V; }',
  );
  for (const [value, header] of ['def/v.h', 'first/v.h', 'v.h'].entries()) {
    box.write(header, `#define V ${value}`);
    await box.bash('sleep 0.03');
    expect((await box.run([script])).status).toBe(value);
  }
});

test('a later command that fails is a compile error, and `list` shows the first', async (context) => {
  const box = sandboxFor(context, 'native');
  box.profile('mine', IN_TWO_STEPS);
  expect(await box.run(['shebang-run', 'mine', box.write('s', 'int n;')])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('main'),
  });
  const listed = JSON.parse(await box.output(['shebang-run', 'list', '--json']));
  expect(listed.find(({ name }) => name === 'mine').program).toMatch(/\/cc$/);
  box.profile('mine', IN_TWO_STEPS.replace(/\[\[(.*)\]\]/, '[$1]'));
  expectFailure(await box.run(['shebang-run', 'mine', 's']), 125, /build\.then must be an array of commands/);
});

test('`new` does not ask for an empty script to be tried', async (context) => {
  const box = sandboxFor(context, 'native');
  box.profile('mine', IN_TWO_STEPS);
  expect((await box.run(['shebang-run', 'new', 'mine', 's'])).stderr).toMatch(/^Created s\. It has only line 1/);
});
