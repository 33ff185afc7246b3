import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/programs.ts';
import { sandboxFor } from '../../support/sandbox.ts';

test('the example turns YAML into JSON', async (context) => {
  const output = await sandboxFor(context, 'native', 'go').output([join(ROOT, 'examples/yaml2json')], {
    input: 'a: {1: [x]}\n---\n<b>\n',
  });
  expect(output).toBe('{"a":{"1":["x"]}}\n"<b>"\n');
});
