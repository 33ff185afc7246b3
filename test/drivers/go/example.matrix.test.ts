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

test('the example runs in a folder that was entered through a link', async (context) => {
  const box = sandboxFor(context, 'native', 'go');
  const code = 'mkdir real; cp "$1" real; ln -s real link; cd link; echo "a: 1" | ./yaml2json';
  expect(await box.bash(code, join(ROOT, 'examples/yaml2json'))).toMatchObject({ stdout: '{"a":1}\n', stderr: '' });
});
