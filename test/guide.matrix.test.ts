import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { follow } from './support/follow.ts';
import { ROOT } from './support/programs.ts';
import { sandboxFor } from './support/sandbox.ts';

test('docs/guide.md works as it is written', async (context) => {
  const box = sandboxFor(context, 'native', 'jshell', 'mvn', 'poly');
  await follow(box, readFileSync(join(ROOT, 'docs/guide.md'), 'utf8'));

  // Its test scripts must fail for a wrong result, and when they have no test.
  for (const name of ['test-words', 'test-words-sml']) {
    const text = box.read(name);
    const [wrong, empty] = [text.replace('"AL"', '"XY"'), text.replace(/.*"AL".*\n/, '')];
    expect(await box.run([box.write(name, wrong)]), name).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('0 passed, 1 failed'),
    });
    expect(await box.run([box.write(name, empty)]), name).toMatchObject({ status: 1, stdout: '0 passed, 0 failed\n' });
  }
});
