import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { standardOptions } from '../../../../../src/drivers/cc/script/standard.ts';
import { loadBuiltIn } from '../../../../../src/profile/catalog.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf } from '../../../support/job.ts';

test.each([
  ['for C', 'c', '', [], ''],
  ['for a script of another tool', 'c++', '#!/usr/bin/tcc -run', [], ''],
  ['if the script names a standard', 'c++', '', ['-std=c++11'], ''],
  ['if the script has --std', 'c++', '', ['--std', 'c++11'], ''],
  ['if the script has -ansi', 'c++', '', ['-ansi'], ''],
  ['if CXX names a standard', 'c++', '', [], ' -std=c++11'],
])('no standard is added, and no compiler asked, %s', async (_, language, text, options, inVariable) => {
  const compiler = `${folderWith({ compiler: '' })}/compiler`;
  chmodSync(compiler, 0o755);
  const job = jobOf(text, { options, variables: { CXX: compiler + inVariable } });
  // With this, a question for the compiler would fail.
  job.probe.context.isCacheOnly = true;
  expect(await standardOptions(loadBuiltIn(language), job)).toEqual([]);
});
