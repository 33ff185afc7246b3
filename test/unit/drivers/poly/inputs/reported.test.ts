import { expect, test } from 'vitest';
import { guardInputs } from '../../../../../src/drivers/poly/inputs/reported.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

const FILES = { 'a.sml': '', 'Main.ML': '', 'Other.sml': '', 'Lib/ml_bind.ML': '' };

/** The subjects of one kind of guard. `D` stands for the build's folder. */
function guarded(kind, records, words = []) {
  const [folder, inputs] = [folderWith(FILES), probeWith()];
  const report = records.map((field) => `${field.replace(/^D\//, `${folder}/`)}\0`).join('');
  guardInputs(report, words, folder, { inputs, startedAt: 0 });
  return inputs.guards
    .filter((guard) => guard.kind === kind)
    .map(({ subject }) => subject.replace(folder, 'D'))
    .sort();
}

test.each([
  ['a file that was read is watched', 'stamp', ['file', 'D/a.sml', 'file', 'D/missing'], ['D/a.sml']],
  ["a file's real path is guarded", 'realPath', ['file', 'D/a.sml'], ['D/a.sml']],
  ['a missing file must stay missing', 'fileKind', ['file', 'D/missing'], ['D/missing']],
  ['a place is guarded by its real path', 'realPath', ['place', 'D/Lib'], ['D/Lib']],
  ['a variable is guarded', 'variable', ['variable', 'A', 'variable', 'SHEBANG_RUN_NAMES'], ['A', 'SHEBANG_RUN_NAMES']],
  [
    "the script's own variables are not guarded",
    'variable',
    ['NAME', 'SCRIPT', 'DIRECTORY'].flatMap((name) => ['variable', `SHEBANG_RUN_${name}`]),
    [],
  ],
  [
    "PolyML.make's target and modules are watched, in folders too",
    'stamp',
    ['made', 'D/Main', 'module', 'Lib'],
    ['D/Lib/ml_bind.ML', 'D/Main.ML'],
  ],
])('%s', (_, kind, records, subjects) => expect(guarded(kind, records)).toEqual(subjects));

test('the file of --use is guarded with each suffix', () =>
  expect(guarded('fileKind', [], ['poly', '--use', 'a', '--eval', 'b'])).toEqual(['D/a', 'D/a.ML', 'D/a.sml']));
test('an absolute file of --use keeps its path', () =>
  expect(guarded('fileKind', [], ['--use', '/no/a'])).toContain('/no/a'));
