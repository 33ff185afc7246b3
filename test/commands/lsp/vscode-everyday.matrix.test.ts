import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bracketed } from '../../support/sandbox.ts';
import { PATIENTLY, serverSandbox } from './client.ts';
import { openVsCode } from './vscode.ts';

const NOTE_ARGUMENTS = `#include <stdio.h>
int main(int argc, char **argv) {
  FILE *log = fopen("../runs", "a");
  for (int i = 1; i < argc; i++) fprintf(log, "[%s]\\n", argv[i]);
  fputs("ran\\n", log);
  printf("unended-%ld", ftell(log));
  return argc > 1 ? 0 : 3;
}`;

test('VS Code runs a new script with arguments, shows its failure, and follows its line 1', {
  timeout: 600_000,
}, async (context) => {
  const box = serverSandbox(context, 'clangd', 'jshell', 'mvn');
  const path = box.write('scripts/notes', `#!/usr/bin/env shebang-run c\n${NOTE_ARGUMENTS}\n`, 0o640);
  box.script('scripts/other', 'c', NOTE_ARGUMENTS);
  box.script('scripts/mistyped', 'jshell', '//DEPS com.google.code.gson:gsno:2.11.0');
  box.write('runs', '');
  await box.run(['shebang-run', 'editor', 'vscode']);
  const code = await openVsCode(context, box, box.path('scripts'), [box.path('shebang-run.vsix')]);
  const { keyboard } = code.page;
  await code.sees('.statusbar-item', 'Restricted Mode');
  await code.command('Workspaces: Manage Workspace Trust');
  await (await code.sees('.workspace-trust-editor .monaco-button', /^Trust/)).click();

  await code.open('notes');
  await code.sees('.squiggly-warning');
  await code.sees('.codicon-lightbulb-autofix, .codicon-gutter-lightbulb-auto-fix');
  await keyboard.press('Control+.');
  await code.sees('.action-widget .monaco-list-row.focused', 'Make the file executable');
  await keyboard.press('Enter');
  await code.hasErrors(0);
  expect(statSync(path).mode & 0o777).toBe(0o750);

  const typed = `'two words' '' '\${env:HOME}' *`;
  const run = `${bracketed(['two words', '', '${env:HOME}', '*'])}ran\n`;
  const hasRun = async (runs) => {
    await expect.poll(() => box.read('runs'), PATIENTLY).toBe(runs);
    await code.sees('.xterm-rows', new RegExp(`unended-${runs.length}.*press\\sany\\skey`));
  };
  const runByButton = async (name) => {
    await code.open(name);
    await (await code.sees('.editor-actions [aria-label^="Run Script"]')).click();
  };
  await code.command('shebang-run: Run Script with Arguments');
  await code.sees('.quick-input-title', 'Arguments of notes');
  await keyboard.insertText(`${typed} '`);
  await code.sees('.quick-input-message', 'unclosed');
  await keyboard.press('Backspace');
  await code.sees('.quick-input-message', 'Later runs');
  await keyboard.press('Enter');
  await hasRun(run);
  await code.sees('.panel .codicon-check');
  await runByButton('notes');
  await hasRun(run + run);

  await code.open('notes');
  await code.command('shebang-run: Run Script with Arguments');
  await code.sees('.quick-input-title', 'Arguments of notes');
  expect(await code.page.locator('.quick-input-box input').inputValue()).toBe(`${typed} `);
  await keyboard.insertText('new');
  await keyboard.press('Enter');
  await hasRun(`${run}${run}[new]\nran\n`);

  await runByButton('other');
  await hasRun(`${run}${run}[new]\nran\nran\n`);
  await code.sees('.panel .codicon-error');
  await code.screenshot('failed');
  const rows = await code.page.locator('.xterm-rows > div').allTextContents();
  expect(rows.map((row) => row.trim())).toContain(`unended-${box.read('runs').length}`);
  expect(rows.join('').replace(/\s/g, '')).toContain('terminatedwithexitcode:3.');

  await code.open('mistyped');
  await code.hasLanguage('jshell (shebang-run)');
  await code.command('View: Toggle Problems');
  await code.sees('.markers-panel .monaco-list-row', 'save it to fetch them');
  await code.open('mistyped');
  await keyboard.press('Control+s');
  await code.sees('.markers-panel .monaco-list-row', 'could not be fetched, so it is not checked');
  expect(await code.page.locator('.markers-panel').textContent()).not.toContain('save it');

  await keyboard.press('Control+Home');
  await keyboard.press('Shift+End');
  await keyboard.insertText('#!/bin/ba');
  await code.hasLanguage('Plain Text');
  await keyboard.insertText('sh');
  await code.hasLanguage('Shell Script');
  await code.hasErrors(0);
});
