import { existsSync, readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { PATIENTLY, serverSandbox } from './client.ts';
import { openVsCode } from './vscode.ts';

const GSON = '//DEPS com.google.code.gson:gson:2.11.0';
/** Neither a shell nor VS Code may expand any of this. */
const ODD_NAME = "it's ${env:HOME} $(id) é.c";

/** As the first release wrote it: a manifest of first lines, with no code. */
function writeEarlierExtension(box) {
  const { 'extension.vsixmanifest': packageManifest } = unzipSync(readFileSync(box.path('shebang-run.vsix')));
  const manifest = { name: 'first-lines', publisher: 'shebang-run', version: '1.0.0', engines: { vscode: '^1.50.0' } };
  const files = {
    'extension.vsixmanifest': packageManifest,
    'extension/package.json': strToU8(JSON.stringify(manifest)),
  };
  return box.write('earlier.vsix', zipSync(files));
}

test('VS Code colours scripts in any folder, and checks, completes and runs them in a trusted one', {
  timeout: 900_000,
}, async (context) => {
  const box = serverSandbox(context, 'clangd', 'jshell', 'mvn');
  const compiler = box.write(
    'compiler',
    `#!/bin/sh\ncase "$*" in *-dM*) ;; *) echo >>${box.path('built')};; esac\nexec cc "$@"`,
  );
  const program = '#include <stdio.h>\nint main(void) { puts(WORD " to you"); return nothing; }';
  box.write(
    `scripts/${ODD_NAME}`,
    `#!/usr/bin/env -S CC=${compiler} shebang-run c\n// shebang-run: '-DWORD="hello"'\n${program}`,
  );
  box.write('scripts/sums', '#!/usr/bin/env shebang-run\n(* shebang-run: poly *)\nfun twice n = "text";\n');
  box.script('scripts/snake', 'python3', 'print(1)');
  box.write('scripts/report', '');
  // VS Code has no network, so another script fetches the library.
  await box.output([box.script('twin', 'jshell', GSON)]);
  await box.run(['shebang-run', 'editor', 'vscode']);
  // As with a login shell's PATH that lacks shebang-run.
  const PATH = box.env.PATH.replace(`${box.bin}:`, '');
  const extensions = [writeEarlierExtension(box), box.path('shebang-run.vsix')];
  const code = await openVsCode(context, box, box.path('scripts'), extensions, { PATH });
  const { keyboard } = code.page;
  const installed = JSON.parse(box.read('data/extensions/extensions.json'));
  expect(installed.map(({ identifier }) => identifier.id)).toEqual(['shebang-run.first-lines']);

  await code.sees('.statusbar-item', 'Restricted Mode');
  await code.open('sums');
  await code.hasLanguage('Standard ML (shebang-run)');
  await code.hasColours('#!/usr', 'fun', 'twice', '"text"');
  await code.screenshot('poly');
  await keyboard.press('Control+F4');
  await code.open('snake');
  await code.hasLanguage('Python');
  await code.open(ODD_NAME);
  await code.hasLanguage('C (shebang-run)');
  await code.hasColours('#!/usr', 'include', 'nothing');
  const typeAndAwaitAutoSave = async (text) => {
    await keyboard.insertText(text);
    await expect.poll(() => box.read(`scripts/${ODD_NAME}`)).toContain(text);
  };
  await keyboard.press('Control+End');
  await typeAndAwaitAutoSave(' // one');
  await keyboard.press('Control+s');
  await code.screenshot('untrusted');
  expect(box.processes('--lsp')).toEqual([]);

  await code.command('Workspaces: Manage Workspace Trust');
  await (await code.sees('.workspace-trust-editor .monaco-button', /^Trust/)).click();
  await code.open(ODD_NAME);
  await code.hasErrors(1);
  await code.sees('.squiggly-error');
  await code.screenshot('c');
  await keyboard.press('Control+End');
  for (let left = '; } // one'.length; left > 0; left--) await keyboard.press('ArrowLeft');
  await keyboard.press('Control+Backspace');
  await typeAndAwaitAutoSave('0 * 0');
  await code.hasErrors(0);
  expect(existsSync(box.path('built'))).toBe(false);
  // VS Code ignores Ctrl+S until its own save of the same text has ended, and nothing shows when that is.
  const saveAndLook = () => keyboard.press('Control+s').then(() => existsSync(box.path('built')));
  await expect.poll(saveAndLook, { ...PATIENTLY, interval: 2000 }).toBe(true);
  await code.command('shebang-run: Run Script');
  await code.sees('.xterm-rows', /hello\sto\syou/);
  await code.screenshot('run');
  await code.command('View: Toggle Panel Visibility');

  await code.command('View: Close All Editors');
  await code.open('report');
  await keyboard.press('Control+b');
  await keyboard.type('#!/usr/bin/env shebang-run jshell');
  await code.hasLanguage('jshell (shebang-run)');
  await keyboard.insertText(`\n${GSON}\n\nint count = "three"\n`);
  await code.hasErrors(1);
  await keyboard.type('var gson = new GsonBu');
  await code.sees('.suggest-widget .monaco-list-row.focused', 'GsonBuilder');
  await keyboard.press('Enter');
  await code.sees('.view-line', /^import\scom\.google\.gson\.GsonBuilder;$/);
  await keyboard.type('().set');
  await code.sees('.suggest-widget .monaco-list-row', 'setVersion');
  await code.screenshot('jshell');

  await code.openAlone(box.script('scripts/fails', 'c', 'int main(void) { return 3; }'));
  await (await code.sees('.editor-actions [aria-label^="Run Script"]')).click();
  await code.sees('.xterm-rows', /code:\s3\./);
});
