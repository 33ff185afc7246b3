import { expect, test } from 'vitest';
import { listEditorLanguages } from '../../../../src/commands/editor/languages.ts';
import { callerWith } from '../../support/caller.ts';
import { folderWith } from '../../support/folder.ts';

function listedAs(name, profile) {
  const XDG_CONFIG_HOME = folderWith({ [`shebang-run/languages/${name}.toml`]: profile });
  return listEditorLanguages(callerWith([], { variables: { XDG_CONFIG_HOME } })).find(
    (language) => language.name === name,
  );
}

test('editors know every built-in language', () =>
  expect(listEditorLanguages(callerWith()).filter(({ known }) => !known)).toEqual([]));

test.each([
  ["a profile that runs a built-in's program is that language", 'mine', 'command = ["lua", "{script}"]', 'lua'],
  ["a profile with a built-in's name is that language", 'poly', 'command = ["lua", "{script}"]', 'sml'],
  ["a broken profile with a built-in's name is that language", 'poly', '=', 'sml'],
  ['any other profile is unknown', 'mine', 'command = ["other", "{script}"]', undefined],
])('%s', (_, name, profile, type) => expect(listedAs(name, profile).known?.vim).toBe(type));

test('a name that would need quoting is left out', () => expect(listedAs("it's", 'extends = "lua"')).toBeUndefined());
