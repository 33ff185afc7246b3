import { readAsset } from '../../system/installation.ts';
import { uninterrupted } from '../../system/interruption.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import type { EDITORS } from '../command-line/reference.ts';
import { ownCommand } from '../link.ts';
import { print, say } from '../shared/output.ts';
import { type EditorLanguage, listEditorLanguages } from './languages.ts';
import { writeExtension } from './vscode/vsix.ts';

const EXTENSION_FILE = 'shebang-run.vsix';

/** Each asset has a table of languages, with a line that says LANGUAGES in place of the rows. */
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

export async function configureEditor(editor: (typeof EDITORS)[number], context: ProcessContext): Promise<void> {
  const languages = listEditorLanguages(context);
  const launcher = ownCommand(context);
  if (editor === 'vscode') {
    await uninterrupted(() => writeExtension(EXTENSION_FILE, languages, launcher));
    say(`Wrote ${EXTENSION_FILE}. Install it: code --install-extension ${EXTENSION_FILE}`);
    return;
  }
  print(...snippetFor(editor, languages, launcher));
}

/** The lines that the user adds to the editor's configuration. */
export function snippetFor(
  editor: 'vim' | 'neovim' | 'emacs',
  languages: readonly EditorLanguage[],
  launcher: string,
): string[] {
  const family = editor === 'neovim' ? 'vim' : editor;
  const { asset, spellRow } = SNIPPETS[family];
  const rows = languages.flatMap(({ name, extensions, known }) => {
    const value = known?.[family] ?? extensions[0];
    return value === undefined ? [] : spellRow(name, value);
  });
  const withRows = (_: string, indent: string): string => rows.map((row) => indent + row).join('\n');
  // Lua and Emacs Lisp use the same escapes in a string literal.
  const spelled = `"${launcher.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
  const fillIn = (name: string): string =>
    readAsset(name)
      .trimEnd()
      .replace(/^(.*)LANGUAGES$/m, withRows)
      .replace('"LAUNCHER"', () => spelled);
  return [
    fillIn(asset),
    ...(editor === 'neovim' ? ['', 'lua << END', fillIn('commands/editor/neovim.lua'), 'END'] : []),
  ];
}
