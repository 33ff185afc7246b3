// A jshell script in an editor: completion, errors after an edit, and the run after a save, on every JDK.
import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver-protocol/node';
import { installedJdks } from '../jdks.js';
import { editing, env, HOME, median, NATIVE, run, time, write } from './harness.js';
import { HELLO, mixed } from './jvm.js';
import { table, target } from './report.js';

const EDITS = 20;
const SAVES = 5;
/** The server starts a check when typing has paused for 300 ms. */
const UNTIL_CHECK_MS = 350;

/** @param {() => unknown} action @returns {Promise<number>} */
export async function millisecondsOf(action) {
  const started = performance.now();
  await action();
  return performance.now() - started;
}

/** Opens a script in `shebang-run lsp`. @param {string} script @param {string} text */
export async function open(script, text) {
  const server = spawn(NATIVE, ['lsp'], { cwd: HOME, env, stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const uri = pathToFileURL(script).href;
  let version = 1;
  let hear = (/** @type {string} */ _said) => {};
  connection.onNotification('textDocument/publishDiagnostics', (published) => hear(JSON.stringify(published)));
  connection.listen();
  await connection.sendRequest('initialize', { capabilities: {} });
  await connection.sendNotification('textDocument/didOpen', { textDocument: { uri, version, text, languageId: '' } });
  return {
    change: (/** @type {string} */ changed) =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ text: changed }],
      }),
    save: () => connection.sendNotification('textDocument/didSave', { textDocument: { uri } }),
    /** @param {string} word @returns {Promise<void>} */
    says: (word) =>
      new Promise((resolve) => {
        hear = (said) => said.includes(word) && resolve();
      }),
    /** @param {number} line @param {number} character */
    async complete(line, character) {
      const items = await connection.sendRequest('textDocument/completion', {
        textDocument: { uri },
        position: { line, character },
      });
      if (!JSON.stringify(items).includes('println')) throw new Error('the completion lacks println');
    },
    close: () => connection.sendRequest('shutdown').then(() => connection.sendNotification('exit')),
  };
}

/** The edits are spread evenly over the script. @param {string} name @param {string[]} snippets */
async function measure(name, snippets) {
  const lines = [`#!${NATIVE} jshell`, ...snippets];
  const textWith = (/** @type {number} */ at, /** @type {string} */ line) =>
    `${lines.toSpliced(at, 0, line).join('\n')}\n`;
  const script = write(`editing/${name}`, textWith(1, ''));
  const editor = await open(script, textWith(1, ''));
  /** @type {Record<'errors' | 'completion' | 'saved', number[]>} */
  const samples = { errors: [], completion: [], saved: [] };
  for (let edit = 0; edit < EDITS; edit++) {
    const at = 1 + Math.floor((((edit * 7) % EDITS) * lines.length) / EDITS);
    const typed = 'System.out.pr';
    samples.completion.push(
      await millisecondsOf(() =>
        editor.change(textWith(at, `${typed};`)).then(() => editor.complete(at, typed.length)),
      ),
    );
    const found = editor.says(`print${edit}x`);
    samples.errors.push(
      await millisecondsOf(() => editor.change(textWith(at, `System.out.print${edit}x();`)).then(() => found)),
    );
  }
  for (let save = 0; save < SAVES; save++) {
    const text = textWith(1, `// ${save}`);
    write(`editing/${name}`, text);
    await editor.change(text);
    await editor.save();
    // Nothing tells the editor that a build has ended, and a second one would hide a first that never came.
    await sleep(6000);
    samples.saved.push(await millisecondsOf(() => run([script])));
  }
  await editor.close();
  const edited = time({ edited: { command: [script], before: editing(script) } }, { rounds: SAVES, runs: 1 })('edited');
  const warm = [];
  const node = [];
  for (let round = 0; round < EDITS; round++) {
    warm.push(await millisecondsOf(() => run([script])));
    node.push(await millisecondsOf(() => run([process.execPath, '-e', '0'])));
  }
  const [errors = 0, completion = 0, saved = 0] = [samples.errors, samples.completion, samples.saved].map(median);
  return { edited, completion, errors, saved, warm: median(warm), node: median(node) };
}

/** Each completion is asked for while the script is being checked after an edit at its top. @param {number} count */
async function measureAtTop(count) {
  const textWith = (/** @type {string} */ line) =>
    `${[`#!${NATIVE} jshell`, line, ...mixed(count).snippets].join('\n')}\n`;
  const script = write(`editing/top-${count}`, textWith(''));
  const editor = await open(script, textWith('unknown();'));
  await editor.says('unknown');
  const typed = 'System.out.pr';
  const samples = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await editor.change(textWith(`int top${edit} = 1;`));
    await sleep(UNTIL_CHECK_MS);
    samples.push(
      await millisecondsOf(() => editor.change(textWith(typed)).then(() => editor.complete(1, typed.length))),
    );
  }
  await editor.close();
  const build = time({ build: { command: [script], before: editing(script) } }, { rounds: 3, runs: 1 })('build');
  return { build, usual: median(samples), slowest: Math.max(...samples) };
}

export async function inEditor() {
  const rows = [];
  const rowsAtTop = [];
  for (const { home, release } of installedJdks()) {
    env.JAVA_HOME = home;
    run([NATIVE, 'setup']);
    for (const [name, { snippets }] of Object.entries({ Hello: HELLO, Forty: mixed(40) })) {
      const label = `JDK ${release}, ${name}`;
      const { edited, completion, errors, saved, warm, node } = await measure(name, snippets);
      target(`${label}: completion / just edited`, completion / edited, 'at most', 0.1);
      target(`${label}: errors after an edit / just edited`, errors / edited, 'at most', 0.33);
      target(`${label}: (run after a save - warm run) / Node's start`, (saved - warm) / node, 'at most', 3);
      rows.push([label, edited, completion, errors, saved, warm, node]);
    }
    for (const count of [40, 400]) {
      const label = `JDK ${release}, ${count} snippets`;
      const { build, usual, slowest } = await measureAtTop(count);
      target(`${label}: completion after an edit at the top / just edited`, usual / build, 'at most', 0.1);
      rowsAtTop.push([label, build, usual, slowest]);
    }
  }
  table(
    'jshell in an editor (ms)',
    ['', 'just edited', 'completion', 'errors', 'run after a save', 'warm run', '`node -e 0`'],
    rows,
  );
  table('Completion during the check of an edit at the top (ms)', ['', 'just edited', 'median', 'slowest'], rowsAtTop);
}
