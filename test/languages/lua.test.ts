import { expect, test } from 'vitest';
import { sandboxFor } from '../support/sandbox.ts';

test('lua is found under a versioned name', async (context) => {
  const box = sandboxFor(context, 'native', 'lua5.4');
  await box.bash('ln -s "$(command -v lua5.4)" .');
  const env = { PATH: `${box.bin}:${box.directory}` };
  expect(await box.output([box.script('s', 'lua', 'print(_VERSION)')], { env })).toBe('Lua 5.4\n');
});
