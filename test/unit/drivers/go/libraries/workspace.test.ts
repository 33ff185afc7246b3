import { expect, test } from 'vitest';
import { findWorkspace, providesAny, watchModules } from '../../../../../src/drivers/go/libraries/workspace.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';
import { buildContextOf, goModOf, stampedBelow } from '../../../support/native.ts';

/** The files of these tests hold what Go would make of them, as JSON. */
const read = async (text) => goModOf(JSON.parse(text || '{}'));
const FILES = {
  'go.work': '{ "usedFolders": ["./a"] }',
  'a/go.mod': '{ "modules": ["a.org/a"], "replacedByFolder": [["b", "../b"]] }',
};

test.each([
  [undefined, 'above'],
  ['', 'above'],
  ['auto', 'above'],
  ['off', undefined],
  ['/own', '/own'],
])('with GOWORK=%s, the workspace is %s', (chosen, expected) => {
  const folder = folderWith(FILES);
  expect(findWorkspace(`${folder}/a`, chosen, probeWith())).toBe(expected === 'above' ? `${folder}/go.work` : expected);
});

test.each([
  ['a.org/a/sub', true],
  ['a.org/other', false],
])('the workspace provides %s: %s', async (name, expected) => {
  expect(await providesAny(`${folderWith(FILES)}/go.work`, ['fmt', name], read, probeWith())).toBe(expected);
});

test.each(['/absent/go.work', 'package.json'])('a GOWORK of %s is left for Go to refuse', async (work) => {
  expect(await providesAny(work, [], read, probeWith())).toBe(true);
});

test('the files that choose modules are guarded, present or not', async () => {
  const [folder, context] = [folderWith(FILES), buildContextOf()];
  await watchModules(folder, read, context);
  expect(stampedBelow(context.inputs, folder)).toEqual([
    'a/go.mod',
    'a/go.sum',
    'a/vendor/modules.txt',
    'b/go.mod',
    'go.work',
    'go.work.sum',
    'vendor/modules.txt',
  ]);
});
