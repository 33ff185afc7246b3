import { expect, test } from 'vitest';
import { listFilesBelow } from '../../../src/system/files.ts';
import { UNOPTIMISED_GO } from '../../support/go.ts';
import { sandboxFor } from '../../support/sandbox.ts';

test("with no home, Go's own cache is kept in ours, and cleaned with it", async (context) => {
  const box = sandboxFor(context, 'node', 'go');
  const script = box.script('s', 'go', 'package main\nfunc main() { println("built") }');
  const env = { HOME: '/no/home', XDG_CACHE_HOME: undefined, GOCACHE: undefined, ...UNOPTIMISED_GO };
  expect(await box.run([script], { env })).toMatchObject({ status: 0, stderr: 'built\n' });
  const goFiles = () => listFilesBelow(box.cache).filter((file) => file.includes('/go-build/'));
  expect(goFiles()).not.toEqual([]);
  box.start(['sleep', '600'], { env: { GOCACHE: '/another/entries/00000000-go/go-build' } });
  await box.run(['shebang-run', 'cache', 'clean']);
  expect(goFiles()).toEqual([]);
});
