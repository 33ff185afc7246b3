import { expect, test } from 'vitest';
import { describeContributions, mapLanguages } from '../../../../../src/commands/editor/vscode/contributions.ts';

const IDS = mapLanguages([
  { name: 'c', extensions: ['.c'], known: { vscode: 'c' } },
  { name: 'c++', extensions: [], known: { vscode: 'cpp' } },
  { name: 'uv', extensions: ['.py'] },
  { name: 'node', extensions: [] },
  { name: 'swipl', extensions: ['.pl'], known: { vscode: 'prolog' } },
  { name: 'odd', extensions: ['.odd'] },
]);

test.each([
  ['a built-in language has an identifier of ours', 'c', 'shebang-run-c'],
  ["a profile's extension wins over VS Code's", '.pl', 'shebang-run-prolog'],
  ['a profile is known by its extension', 'uv', 'python'],
  ['a profile without an extension is known by its name', 'node', 'javascript'],
  ['an interpreter needs no profile', 'bash', 'shellscript'],
  ['an unknown profile gets the general identifier', 'odd', 'shebang-run'],
])('%s', (_, word, id) => expect(IDS[word]).toBe(id));

test.each([
  ['#!/usr/bin/env shebang-run c', 'shebang-run-c'],
  ['#!/usr/bin/env -Sshebang-run c++ -g', 'shebang-run-cpp'],
  ['#!/opt/shebang-run --stdin /bin/bash', 'shellscript'],
  ['///usr/bin/env shebang-run c "$0"; exit', 'shebang-run-c'],
  ['// shebang-run: c', 'shebang-run-c'],
  ['#!/usr/bin/env shebang-run cobol', 'shebang-run'],
  ['#!/usr/bin/env shebang-run', 'shebang-run'],
  ['#!/usr/bin/env my-shebang-run c', undefined],
  ['# shebang-run c', undefined],
])('VS Code takes the first line `%s` for %s', (line, id) => {
  const { languages } = describeContributions(IDS).contributes;
  expect(languages.findLast(({ firstLine }) => firstLine && new RegExp(firstLine).test(line))?.id).toBe(id);
});

test('every file that the manifest names is written', () => {
  const { contributes, files } = describeContributions(IDS);
  const named = [
    ...contributes.grammars.map(({ path }) => path),
    ...contributes.languages.flatMap(({ configuration }) => configuration ?? []),
  ];
  expect(new Set(named)).toEqual(new Set(Object.keys(files).map((name) => `./${name}`)));
});
