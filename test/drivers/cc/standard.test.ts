import { expect, test } from 'vitest';
import { sandboxFor } from '../../support/sandbox.ts';

const BODY = '#include <stdio.h>\nint main() { printf("%ld", __cplusplus); }';

function sandboxWithDefault(context, standard) {
  const box = sandboxFor(context, 'native', 'c++', 'make');
  box.env.CXX = box.write('compiler', `#!/bin/sh\nexec c++ -std=${standard} "$@"\n`);
  return box;
}

test.for([
  ['an older default becomes C++17', 'gnu++14', '201703'],
  ['a newer default stays', 'gnu++20', '202002'],
])('%s', async ([, standard, expected], context) => {
  const box = sandboxWithDefault(context, standard);
  expect(await box.output([box.script('s', 'c++', BODY)])).toBe(expected);
});

test('a project has the standard of the run', async (context) => {
  const box = sandboxWithDefault(context, 'gnu++98');
  await box.run(['shebang-run', 'export', box.script('s', 'c++', BODY), '--project', '-o', 'out']);
  expect((await box.bash('make -s -C out && out/s')).stdout).toBe('201703');
});
