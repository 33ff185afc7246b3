import { expect, test } from 'vitest';
import { sandboxFor } from '../support/sandbox.ts';

test('a script or an interpreter named outdated still runs', async (context) => {
  const box = sandboxFor(context, 'native');
  box.write('bin/outdated', '#!/bin/sh\necho "interpreter $2"\n');
  box.write('s', '#!/usr/bin/env -S shebang-run outdated\n');
  const env = { PATH: `${box.path('bin')}:${box.env.PATH}` };
  expect(await box.output(['./s', 'a'], { env })).toBe('interpreter a\n');
  expect(await box.output(['shebang-run', 'outdated', 's', 'a'], { env })).toBe('interpreter a\n');
  box.write('outdated', '#!/usr/bin/env -S shebang-run sh\necho "script $*"\n');
  expect(await box.run(['shebang-run', 'outdated', '.'])).toMatchObject({ status: 0, stdout: 'script .\n' });
  expect(await box.output(['shebang-run', '--outdated', '--help'])).toContain('--update');
});
