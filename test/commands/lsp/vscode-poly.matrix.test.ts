import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { test } from 'vitest';
import { sharingSandboxFor } from '../../support/sandbox.ts';
import { openVsCode } from './vscode.ts';

/** Another extension, which claims the files that end in `.ML`. */
function writeOtherExtension(box) {
  const { 'extension.vsixmanifest': ours } = unzipSync(readFileSync(box.path('shebang-run.vsix')));
  const languages = [{ id: 'other', aliases: ['Other ML'], extensions: ['.ML'] }];
  const manifest = { name: 'other', publisher: 'other', version: '1.0.0', engines: { vscode: '^1.50.0' } };
  const files = {
    'extension.vsixmanifest': ours,
    'extension/package.json': strToU8(JSON.stringify({ ...manifest, contributes: { languages } })),
  };
  return box.write('other.vsix', zipSync(files));
}

test('VS Code completes and navigates a Poly/ML script, and colours the files that it uses', async (context) => {
  const box = sharingSandboxFor(context, 'poly');
  box.write('scripts/rates.sml', 'structure Tax = struct\n  val name = "VAT"\n  fun gross net = net * 1.2\nend\n');
  box.write('scripts/claimed.ML', 'val x = 1\n');
  box.script('scripts/bill', 'poly', 'use "rates.sml";\nfun total prices = foldl op+ 0.0 prices;');
  await box.run(['shebang-run', 'editor', 'vscode']);
  const extensions = [box.path('shebang-run.vsix'), writeOtherExtension(box)];
  const code = await openVsCode(context, box, box.path('scripts'), extensions);
  const { keyboard } = code.page;
  await code.sees('.statusbar-item', 'Restricted Mode');
  await code.command('Workspaces: Manage Workspace Trust');
  await (await code.sees('.workspace-trust-editor .monaco-button', /^Trust/)).click();

  await code.open('bill');
  await keyboard.press('Control+End');
  await keyboard.insertText('val due = Tax');
  await code.hasErrors(1);
  await keyboard.type('.');
  await code.sees('.suggest-widget .monaco-list-row.focused', /gross.*real -> real/);
  await code.screenshot('poly-completion');
  await keyboard.press('Enter');
  await code.hasErrors(0);

  await keyboard.press('Control+Shift+O');
  await code.sees('.quick-input-list .monaco-list-row', 'total');
  await code.sees('.quick-input-list .monaco-list-row', 'due');
  await keyboard.press('Escape');
  await code.command('Peek References');
  await code.sees('.peekview-title', /References\s\(2\)/);
  await code.screenshot('poly-references');
  await keyboard.press('Escape');
  await keyboard.press('F12');
  await code.sees('.tab.active', 'rates.sml');
  await code.sees('[id="status.editor.selection"]', 'Ln 3, Col 7');
  await code.hasLanguage(/^\s*Standard ML\s*$/);
  await code.hasColours('structure', 'gross', '"VAT"');
  await code.screenshot('poly-definition');
  await code.open('claimed.ML');
  await code.hasLanguage('Other ML');
});
