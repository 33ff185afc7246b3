import { expect, test } from 'vitest';
import { checkUncalledMain } from '../../../../src/commands/check/uncalled-main-rule.ts';
import { Catalog } from '../../../../src/profile/catalog.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith, scriptOf } from '../../support/job.ts';

function notesOn(text, variables = {}) {
  const probe = probeWith(variables);
  return checkUncalledMain(scriptOf(text), { probe, catalog: new Catalog(probe) });
}
const POLY = '#!/usr/bin/env shebang-run poly\n';
const withProfile = (text) => ({ XDG_CONFIG_HOME: folderWith({ 'shebang-run/languages/poly.toml': text }) });

test('an uncalled main is a note that offers --main', () =>
  expect(notesOn(`${POLY}\nfun main () = ()`)).toEqual([
    { line: 3, code: 'uncalled-main', isNote: true, message: expect.stringContaining('--main') },
  ]));

test('--main calls main', () => expect(notesOn(`${POLY}(* shebang-run: --main *)\nfun main () = ()`)).toEqual([]));

test('another language gets no note', () =>
  expect(notesOn('#!/usr/bin/env shebang-run kotlin\nfun main () = 1')).toEqual([]));

test("a user's own poly profile has no --main to offer", () =>
  expect(notesOn(`${POLY}fun main () = ()`, withProfile('command = ["poly", "{script}"]'))).toMatchObject([
    { message: 'main is never called; to run it, end the script with: val () = main ()' },
  ]));
