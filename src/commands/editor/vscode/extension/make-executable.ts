import { chmodSync, statSync } from 'node:fs';
import { CodeAction, CodeActionKind, commands, type Diagnostic, type Disposable, languages, window } from 'vscode';
import { errorReason } from '../../../../system/failure.ts';
import { withRunBits } from '../../../../system/files.ts';

const COMMAND = 'shebang-run.makeExecutable';
const TITLE = 'Make the file executable';

/** The quick fix for the warning "not executable". The server's own fixes are edits, which cannot change a mode. */
export function offerToMakeExecutable(): Disposable[] {
  const provider = languages.registerCodeActionsProvider(
    { scheme: 'file' },
    {
      provideCodeActions: ({ uri }, _range, { diagnostics }) =>
        diagnostics
          .filter(({ source, code }) => source === 'shebang-run' && code === 'not-executable')
          .map((warning) => describeFix(uri.fsPath, warning)),
    },
    { providedCodeActionKinds: [CodeActionKind.QuickFix] },
  );
  return [provider, commands.registerCommand(COMMAND, makeExecutable)];
}

function describeFix(path: string, warning: Diagnostic): CodeAction {
  const command = { command: COMMAND, title: TITLE, arguments: [path] };
  return Object.assign(new CodeAction(TITLE, CodeActionKind.QuickFix), {
    command,
    diagnostics: [warning],
    isPreferred: true,
  });
}

function makeExecutable(path: string): void {
  try {
    chmodSync(path, withRunBits(statSync(path).mode));
  } catch (error) {
    void window.showErrorMessage(`shebang-run: cannot make ${path} executable: ${errorReason(error)}`);
  }
}
