import { expect, test } from 'vitest';
import { snippetFor } from '../../../../src/commands/editor/editor.ts';

const LANGUAGES = [
  { name: 'poly', extensions: ['.ML'], known: { vim: 'sml', emacs: '.sml' } },
  { name: 'own', extensions: ['.a', '.b'] },
  { name: 'bare', extensions: [] },
];
const textFor = (editor) => snippetFor(editor, LANGUAGES, '/a "b"\\$&\n').join('\n');

test("Vim gets a known language's file type, or else the first extension", () =>
  expect(textFor('vim')).toMatch(/\\ 'poly': 'sml',\n *\\ 'own': '\.a',\n *\\ }/));
test("Emacs gets a known language's mode, or else the first extension", () =>
  expect(textFor('emacs')).toMatch(/\("poly" \. "\.sml"\)\n *\("own" \. "\.a"\)\n *\)/));
test.each(['emacs', 'neovim'])("%s gets the launcher's path as a string", (editor) =>
  expect(textFor(editor)).toContain(String.raw`"/a \"b\"\\$&\n"`),
);
test('only Neovim gets the Lua part', () =>
  expect(['vim', 'neovim'].map((editor) => textFor(editor).includes('lua << END'))).toEqual([false, true]));
