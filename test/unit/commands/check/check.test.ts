import { readFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { checkFile, formatFinding, summarise } from '../../../../src/commands/check/check.ts';
import { Catalog } from '../../../../src/profile/catalog.ts';
import { Probe } from '../../../../src/system/probe.ts';
import { callerWith } from '../../support/caller.ts';
import { folderWith } from '../../support/folder.ts';

const FINDING = { file: 's', line: 2, message: 'a; b; do c', fixable: false, fixed: false };
const FIXABLE = { ...FINDING, fixable: true };

test.each([
  ['a finding has its place and advice', FINDING, 's:2: a; b; do c'],
  ['a fixed finding loses its advice', { ...FIXABLE, fixed: true }, 's:2: fixed: a; b'],
  ['a note is labelled', { ...FINDING, note: true }, 's:2: note: a; b; do c'],
])('%s', (_, finding, line) => expect(stripVTControlCharacters(formatFinding(finding))).toBe(line));

test.each([
  ['counts findings', [FINDING], false, '2 scripts checked, 1 finding.'],
  ['counts what --fix would correct', [FINDING, FIXABLE], false, '2 scripts checked, 2 findings; --fix corrects 1.'],
  ['does not count a note', [{ ...FINDING, note: true }], false, '2 scripts checked, 0 findings.'],
  ['does not count a fixed finding', [{ ...FIXABLE, fixed: true }], true, '2 scripts checked, 0 findings left.'],
])('the summary %s', (_, findings, hasFixed, line) => expect(summarise(findings, 2, hasFixed)).toBe(line));

test.each([
  ['without --fix, the file is left alone', false, ' #!'],
  ['with --fix, the file is saved, and only fixable findings count as fixed', true, '#!/'],
])('%s', (_, shouldFix, start) => {
  const file = `${folderWith({ s: ' #!/usr/bin/env -S shebang-run nope\n' })}/s`;
  const probe = new Probe(callerWith());
  expect(checkFile(file, shouldFix, { probe, catalog: new Catalog(probe) })).toMatchObject([
    { file, code: 'misplaced-shebang', fixable: true, fixed: shouldFix },
    { file, code: 'not-executable', fixable: true, fixed: shouldFix },
    { file, code: 'missing-interpreter', fixable: false, fixed: false },
  ]);
  expect(readFileSync(file, 'utf8').slice(0, 3)).toBe(start);
});
