import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { follow } from './support/follow.ts';
import { ROOT } from './support/programs.ts';
import { sandboxFor } from './support/sandbox.ts';

test('docs/guide.md works as it is written', async (context) => {
  await follow(sandboxFor(context, 'native', 'jshell', 'mvn'), readFileSync(join(ROOT, 'docs/guide.md'), 'utf8'));
});
