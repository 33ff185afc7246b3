import { existsSync, readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { SCRIPT_DIGEST_FILE } from '../../src/cache/entries.ts';
import { listFilesBelow } from '../../src/system/files.ts';
import { skip } from '../support/programs.ts';
import { expectFailure, sandboxFor } from '../support/sandbox.ts';

const MAKES_FILE = '#include <stdio.h>\nint main(void) { fopen("ran", "w"); }\n';
const warm = (box, ...paths) => box.run(['shebang-run', 'cache', 'warm', ...paths]);
const entries = (box) => readdirSync(`${box.cache}/entries`).sort();

test('builds the scripts of files and folders as their first lines ask, and runs none', async (context) => {
  const box = sandboxFor(context, 'native', 'cc');
  const needsFlag = `#ifndef FLAG\n#error\n#endif\n${MAKES_FILE}`;
  box.script('bin/form-1', 'c', MAKES_FILE);
  box.write('bin/deep/assigns', `#!/usr/bin/env -S "CC=cc -DFLAG" shebang-run c\n${needsFlag}`);
  box.write('bin/comment', `///usr/bin/env shebang-run c -DFLAG "$0" "$@"; exit\n${needsFlag}`);
  box.write('bin/neighbour.c', 'not a script');
  box.write('by-hand.c', MAKES_FILE);
  box.write('README.md', '# shebang-run\n');
  expect(await box.bash('umask 0; shebang-run cache warm bin by-hand.c README.md')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: `README.md is passed over: its first line is neither for shebang-run nor for a tool whose scripts it runs.\n4 scripts ready in ${box.cache}.\n`,
  });
  expect(existsSync(box.path('ran'))).toBe(false);
  expect(listFilesBelow(box.cache).filter((file) => statSync(file).mode & 0o077)).toEqual([]);
  const built = entries(box);
  const runs = await box.bash('bin/form-1 && bin/deep/assigns && bin/comment && shebang-run by-hand.c');
  expect([runs.status, entries(box)]).toEqual([0, built]);
});

test('goes on after a script that fails, names each, and exits 1', async (context) => {
  const box = sandboxFor(context, 'node', 'cc');
  box.script('a-broken', 'c', 'int main(void) { return missing; }');
  box.script('b-unknown', 'no-such-language', '');
  box.script('c-good', 'c', MAKES_FILE);
  const { status, stderr } = await warm(box, '.');
  const ofScripts = entries(box).filter((name) => existsSync(`${box.cache}/entries/${name}/${SCRIPT_DIGEST_FILE}`));
  expect([status, ofScripts.length]).toEqual([1, 1]);
  expect(stderr).toContain(`${box.path('a-broken')}:2:`);
  expect(stderr).toMatch(/no-such-language: not found.*1 script ready .*; 2 failed: a-broken, b-unknown\.\n$/s);
  expectFailure(await warm(box), 125, /no script or folder/);
  expectFailure(await warm(box, 'nope'), 125, /cannot read nope/);
  expectFailure(await box.run(['shebang-run', 'cache', 'clean', 'c-good']), 125, /unknown argument: c-good/);
});

test('builds side by side, with progress on a terminal', async (context) => {
  if (availableParallelism() < 2) skip(context, 'there is one processor');
  const box = sandboxFor(context, 'native', 'cc', 'script');
  const waitsForTheOther = 'touch started-$$; until [ $(ls started-* | wc -l) = 2 ]; do sleep 0.05; done';
  box.env.CC = box.write('compiler', `#!/bin/sh\nif [ "$1" = -O2 ]; then ${waitsForTheOther}; fi; exec cc "$@"`);
  for (const name of 'ab') box.script(name, 'c', MAKES_FILE);
  const { status, stdout } = await box.terminal('shebang-run cache warm a b').ended;
  expect([status, stdout]).toEqual([0, `[1/2] a\r\n[2/2] b\r\n2 scripts ready in ${box.cache}.\r\n`]);
});

test('an interruption ends every compiler, and leaves nothing half made', async (context) => {
  const box = sandboxFor(context, 'native');
  box.env.CC = box.write('compiler', '#!/bin/sh\ntouch started; sleep 600');
  for (const name of 'abcdef') box.script(name, 'c', MAKES_FILE);
  const { child, ended } = box.start(['shebang-run', 'cache', 'warm', '.']);
  await expect.poll(() => existsSync(box.path('started'))).toBe(true);
  child.kill('SIGTERM');
  expect([(await ended).signal, entries(box)]).toEqual(['SIGTERM', []]);
  await expect.poll(() => box.processes()).toEqual([]);
});
