import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planFiles, sandboxFor } from '../support/sandbox.ts';

test.for([
  ['022', 0o644],
  ['002', 0o664],
  ['077', 0o600],
])(
  "a tool writes in its own store under the caller's umask %s, and the build is reused",
  async ([umask, mode], context) => {
    const box = sandboxFor(context, 'native');
    box.env.CC = box.write('compiler', '#!/bin/sh\n[ "$1" = -O2 ] && echo built >>store\nexec cc "$@"\n');
    box.script('s', 'c', 'int main(void) {}');
    for (const command of ['./s', 'shebang-run cache warm s', 'shebang-run export s -o program']) {
      const { status } = await box.bash(`rm -rf store "$2"; sleep 0.03; umask "$1"; ${command}`, umask, box.cache);
      expect([status, statSync(box.path('store')).mode & 0o777], command).toEqual([0, mode]);
    }
    await box.output(['./s']);
    expect([box.read('store'), planFiles(box).length]).toEqual(['built\n', 1]);
  },
);
