import { expect, test } from 'vitest';
import { exportProgram } from '../../../src/drivers/plain.ts';
import { loadBuiltIn } from '../../../src/profile/catalog.ts';
import { folderWith } from '../support/folder.ts';
import { jobOf } from '../support/job.ts';

function exported(profile, text, sharedLibraries = undefined) {
  const command = { program: `${folderWith({ built: 'program' })}/built` };
  return exportProgram({ prepare: async () => ({ command, sharedLibraries }) }, profile, jobOf(text));
}
const C = loadBuiltIn('c');

test('the export of a compiled script is its build', async () =>
  expect(await exported(C, 'code')).toEqual({ kind: 'program', content: Buffer.from('program'), notes: [] }));

test.each([
  ['an interpreted script', loadBuiltIn('lua'), 'code', [], 'needs its interpreter'],
  [
    'a build that takes its arguments in another way',
    { ...C, arguments: { as: 'variables' } },
    'code',
    [],
    'needs its interpreter',
  ],
  ['an empty script', C, '#!/usr/bin/env shebang-run c\n', [], 'it is empty'],
  ['a script with shared libraries of its own', C, 'code', ['a.so'], 'needs shared libraries'],
])('%s cannot be exported', (_, profile, text, libraries, message) =>
  expect(exported(profile, text, libraries)).rejects.toThrow(message),
);
