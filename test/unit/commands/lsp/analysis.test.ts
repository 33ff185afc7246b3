import { expect, test } from 'vitest';
import { analyseUnsaved } from '../../../../src/commands/lsp/analysis.ts';
import { Trust } from '../../../../src/commands/lsp/trust.ts';
import { callerWith } from '../../support/caller.ts';
import { folderWith } from '../../support/folder.ts';
import { scriptOf } from '../../support/job.ts';

const LUA = '#!/usr/bin/env -S A=1 shebang-run lua\n';

function analyse(text, { path = '/no/such/s', programs = ['lua'], isSaved = false } = {}) {
  const trust = new Trust(undefined, {});
  if (isSaved) trust.noteSave(scriptOf(text));
  return analyseUnsaved(path, text, trust, callerWith(programs));
}
const codesOf = (text, options) => analyse(text, options).findings.map(({ code }) => code);

test("line 1's variables are set only for a trusted text", () =>
  expect([false, true].map((isSaved) => analyse(LUA, { isSaved }).probe.context.variables.A)).toEqual([
    undefined,
    '1',
  ]));

test.each([
  ['line 1', LUA, 'lua'],
  ['the comment form', '///usr/bin/env shebang-run lua "$0"; exit\n', 'lua'],
  ['a text that names none', 'text', undefined],
])('the language of %s', (_, text, name) => expect(analyse(text).choice?.name).toBe(name));

test('a new document has no findings about its file', () => expect(codesOf(LUA)).toEqual([]));

test('line ends and the mode are those of the saved file', () =>
  expect(codesOf(LUA, { path: `${folderWith({ s: LUA.replace('\n', '\r\n') })}/s` })).toEqual([
    'crlf',
    'not-executable',
  ]));

test('a file without our first line is checked only for an uncalled main', () =>
  expect(codesOf('fun main () = ()', { path: `${folderWith({ 's.sml': '' })}/s.sml` })).toEqual(['uncalled-main']));

test("a missing PATH entry counts only if the editor's PATH has shebang-run", () => {
  const text = '#!/usr/bin/env shebang-run lua\n';
  expect([codesOf(text), codesOf(text, { programs: ['lua', 'shebang-run'] })]).toEqual([[], ['missing-path-entry']]);
});
