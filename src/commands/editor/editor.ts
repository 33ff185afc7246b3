import { readAsset } from '../../system/installation.ts';
import type { Start } from '../../system/start.ts';
import type { EDITORS } from '../command-line/reference.ts';
import { print, say } from '../shared/output.ts';
import { listEditorLanguages } from './languages.ts';
import { writeExtension } from './vscode.ts';

const EXTENSION_FILE = 'shebang-run.vsix';

/** Each has a table of languages, with a line that says LANGUAGES in place of its rows. */
const SNIPPETS = {
  vim: {
    asset: 'commands/editor/shebang-run.vim',
    spellRow: (name: string, value: string) => `'${name}': '${value}',`,
  },
  emacs: {
    asset: 'commands/editor/shebang-run.el',
    spellRow: (name: string, value: string) => `("${name}" . "${value}")`,
  },
};

export function configureEditor(editor: (typeof EDITORS)[number], start: Start): void {
  const languages = listEditorLanguages(start);
  if (editor === 'vscode') {
    writeExtension(EXTENSION_FILE, languages);
    say(`Wrote ${EXTENSION_FILE}. Install it: code --install-extension ${EXTENSION_FILE}`);
    return;
  }
  const family = editor === 'neovim' ? 'vim' : editor;
  const { asset, spellRow } = SNIPPETS[family];
  const rows = languages.flatMap(({ name, extension, known }) => {
    const value = known?.[family] ?? extension;
    return value === undefined ? [] : spellRow(name, value);
  });
  const withRows = (_: string, indent: string): string => rows.map((row) => indent + row).join('\n');
  print(
    readAsset(asset)
      .trimEnd()
      .replace(/^(.*)LANGUAGES$/m, withRows),
  );
  if (editor === 'neovim') print('', 'lua << END', readAsset('commands/editor/neovim.lua').trimEnd(), 'END');
}
