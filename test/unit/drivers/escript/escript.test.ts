import { chmodSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findEmulator } from '../../../../src/drivers/escript/escript.ts';
import { loadBuiltIn } from '../../../../src/profile/catalog.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith } from '../../support/job.ts';

test.each([
  ['beside escript', { 'bin/erl': '', 'real/erl': '' }, '', 'bin/erl'],
  ['beside the target of a link', { 'real/erl': '' }, '', 'real/erl'],
  ['the one that ESCRIPT_EMULATOR names', { 'bin/erl': '' }, 'own', 'own'],
  ['left to PATH', {}, '', undefined],
])('the emulator is %s', (_, files, ESCRIPT_EMULATOR, expected) => {
  const root = folderWith({ 'real/escript': '', 'bin/other': '', ...files });
  chmodSync(`${root}/real/escript`, 0o755);
  symlinkSync('../real/escript', `${root}/bin/escript`);
  const found = findEmulator(loadBuiltIn('escript'), probeWith({ PATH: `${root}/bin`, ESCRIPT_EMULATOR }));
  expect(found?.replace(`${root}/`, '')).toBe(expected);
});
