import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { NODE_24, need, ROOT, which } from '../../support/programs.ts';
import { PATIENTLY } from './client.ts';

/** Where scripts/prepare-servers.sh puts code-server, which is VS Code served to a browser, and Playwright. */
const MODULES = join(ROOT, 'tools/servers/vscode/node_modules');
const CODE_SERVER = join(MODULES, 'code-server/out/node/entry.js');
const ADDRESS = '127.0.0.1:8080';
const IS_ROOT = process.getuid() === 0;
const SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'breadcrumbs.enabled': false,
  'files.autoSave': 'afterDelay',
  'files.autoSaveDelay': 100,
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'terminal.integrated.gpuAcceleration': 'off',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.editor.useModal': 'off',
  'workbench.startupEditor': 'none',
};

/** Installs the extensions, and opens a folder. VS Code and the browser share a network that has only loopback. */
export async function openVsCode(context, box, folder, extensions, variables = {}) {
  need(context, CODE_SERVER, NODE_24, 'chromium', 'unshare', 'nsenter', 'busybox');
  box.write('data/User/settings.json', JSON.stringify(SETTINGS));
  const env = { XDG_DATA_HOME: box.path('data'), EXTENSIONS_GALLERY: '{}', ...variables };
  const isolated = ['unshare', IS_ROOT ? '-n' : '-rn', 'sh', '-c', 'busybox ip link set lo up && exec "$@"', 'sh'];
  const code = [...isolated, NODE_24, CODE_SERVER, '--user-data-dir', box.path('data')];
  for (const extension of extensions) {
    const { stdout, stderr } = await box.run([...code, '--install-extension', extension], { env });
    expect(stdout, stderr).toContain('successfully installed');
  }
  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  const server = box.start([...code, ...quiet, '--auth=none', `--bind-addr=${ADDRESS}`], { env, input: null });
  await server.printed('HTTP server listening');

  // Playwright talks to the browser through a pipe, so it can stay outside.
  const enter = `nsenter -t ${server.child.pid} -n ${IS_ROOT ? '' : '-U --preserve-credentials'}`;
  const browser = await createRequire(`${MODULES}/`)('playwright-core').chromium.launch({
    executablePath: box.write('chromium', `#!/bin/sh\nexec ${enter} ${which('chromium')} "$@"\n`),
    env: { ...process.env, HOME: box.path('browser') },
  });
  const page = await browser.newPage({ viewport: { width: 900, height: 520 }, reducedMotion: 'reduce' });
  const vsCode = new VsCode(page);
  onTestFinished(() => vsCode.screenshot('last').finally(() => browser.close()));
  page.setDefaultTimeout(PATIENTLY.timeout);
  await page.goto(`http://${ADDRESS}/?folder=${encodeURIComponent(folder)}`);
  return vsCode;
}

class VsCode {
  constructor(page) {
    this.page = page;
  }

  /** Waits until something with this text is on the screen. */
  async sees(selector, hasText) {
    const found = this.page.locator(selector, { hasText }).first();
    await found.waitFor();
    return found;
  }

  async open(name) {
    await (await this.sees('.explorer-item', name)).dblclick();
    await this.sees('.tab.active', name);
    await this.sees('.editor-instance .monaco-editor.focused');
  }

  /** In a window with no folder, as `code FILE` does. */
  async openAlone(path) {
    const payload = JSON.stringify([['openFile', `vscode-remote://${ADDRESS}${path}`]]);
    await this.page.goto(`http://${ADDRESS}/?ew=true&payload=${encodeURIComponent(payload)}`);
  }

  async command(title) {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-box input').fill(`>${title}`);
    await (await this.sees('.quick-input-list .monaco-list-row', title)).click();
  }

  hasLanguage(title) {
    return this.sees('[id="status.editor.mode"]', title);
  }

  /** Waits until each of these words has a colour of its own. */
  hasColours(...words) {
    const colourOf = (word) =>
      this.page.locator('.view-line span span', { hasText: word }).first().getAttribute('class');
    return expect.poll(async () => new Set(await Promise.all(words.map(colourOf))).size, PATIENTLY).toBe(words.length);
  }

  /** Waits until the status bar counts so many errors, and no warning. */
  hasErrors(count) {
    return this.sees('[id="status.problems"]', new RegExp(`^\\s*${count}\\s+0\\s*$`));
  }

  /** Keeps a picture if SHEBANG_RUN_TEST_SCREENSHOTS names a folder for it. */
  async screenshot(name, clip) {
    const folder = process.env.SHEBANG_RUN_TEST_SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `${name}.png`), clip });
  }
}
