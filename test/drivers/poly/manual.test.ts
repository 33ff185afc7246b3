import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { follow } from '../../support/follow.ts';
import { ROOT } from '../../support/programs.ts';
import { sharingSandboxFor } from '../../support/sandbox.ts';

test('docs/polyml.md works as it is written', async (context) => {
  await follow(sharingSandboxFor(context, 'poly'), readFileSync(join(ROOT, 'docs/polyml.md'), 'utf8'));
});
