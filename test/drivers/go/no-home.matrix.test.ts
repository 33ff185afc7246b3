import { expect, test } from 'vitest';
import { listFilesBelow } from '../../../src/system/files.ts';
import { sandboxFor } from '../../support/sandbox.ts';

test("with no home, Go's own cache is kept in ours, and cleaned with it", async (context) => {
  const box = sandboxFor(context, 'node', 'go');
  const script = box.script('s', 'go', 'package main\nfunc main() { println("built") }');
  // Go must first compile its runtime, which is quicker without optimising.
  const GOFLAGS = "'-gcflags=all=-N -l -dwarf=false'";
  const env = { HOME: '/no/home', XDG_CACHE_HOME: undefined, GOCACHE: undefined, GOFLAGS };
  expect(await box.run([script], { env })).toMatchObject({ status: 0, stderr: 'built\n' });
  const goFiles = () => listFilesBelow(box.cache).filter((file) => file.includes('/go-build/'));
  expect(goFiles()).not.toEqual([]);
  box.start(['sleep', '600'], { env: { GOCACHE: '/another/entries/00000000-go/go-build' } });
  await box.run(['shebang-run', 'cache', 'clean']);
  expect(goFiles()).toEqual([]);
});
