import { expect, test } from 'vitest';
import { diagnosticsOf, hoverAt } from '../../../../../src/drivers/poly/editor/backend.ts';
import { Names } from '../../../../../src/drivers/poly/editor/names.ts';
import { Program } from '../../../../../src/drivers/poly/script/program.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';
import { marked } from '../../../support/ranges.ts';

test.each([
  ['an error is marked in the script', 'error', 'own', [[1, 'val a = «own»; use "lib"']]],
  ['a warning is marked in the script', 'warning', 'own', [[2, 'val a = «own»; use "lib"']]],
  ['a failure of the compiler is a warning', 'failure', 'own', [[2, 'val a = «own»; use "lib"']]],
  ['a type is no diagnostic', 'type', 'own', []],
  ["a used file's error is marked on the use", 'error', 'far', [[1, 'val a = own; «use "lib"»']]],
  ["a used file's warning is not shown", 'warning', 'far', []],
])('%s', (_, kind, word, expected) => {
  const folder = folderWith({ lib: 'val b = far' });
  const script = { path: `${folder}/s`, text: 'val a = own; use "lib"' };
  const program = new Program(script.path, Buffer.from(script.text), folder, probeWith());
  const start = program.text.indexOf(word);
  const diagnostics = diagnosticsOf([{ kind, start, end: start + 3, text: 'no' }], program, script);
  expect(diagnostics.map(({ severity, range }) => [severity, marked(script.text, range)])).toEqual(expected);
});

test.each([
  ['a name has its name and type', { start: 4, end: 5, type: 'string' }, '```sml\na : string\n```'],
  ['a string has only its type', { start: 8, end: 11, type: 'string' }, '```sml\nstring\n```'],
  ['a leaf without a type is empty', { start: 4, end: 5 }, undefined],
])('the hover of %s', (_, leaf, value) => {
  const program = new Program('/s', Buffer.from('val a = "b"'), '/', probeWith());
  expect(hoverAt(leaf.start, new Names(program.text, [{ ...leaf, children: [] }]), program)?.contents.value).toBe(
    value,
  );
});
