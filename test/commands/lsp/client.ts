import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { throughLink } from '../../support/link.ts';
import { need, ROOT, which } from '../../support/programs.ts';
import { Sandbox } from '../../support/sandbox.ts';

/** Where scripts/prepare-servers.sh puts them. */
const SERVERS = join(ROOT, 'tools/servers/bin');
/** A server may have to index a JDK, or build a macro crate. */
export const PATIENTLY = { timeout: 120_000, interval: 200 };

export function serverSandbox(context, server, ...programs) {
  need(context, which(join(SERVERS, server)) ?? server, 'cc', ...programs);
  const box = new Sandbox({ launcher: 'native', sharesCache: true });
  box.env.PATH = `${box.bin}:${SERVERS}:${process.env.PATH}`;
  return box;
}

const MARKDOWN = ['markdown', 'plaintext'];
/** Those of an editor that takes every form of answer. */
const CAPABILITIES = {
  window: { workDoneProgress: true },
  textDocument: {
    hover: { contentFormat: MARKDOWN },
    completion: {
      completionItem: { documentationFormat: MARKDOWN, labelDetailsSupport: true },
      completionItemKind: { valueSet: Array.from({ length: 25 }, (_, index) => index + 1) },
    },
    signatureHelp: {
      signatureInformation: { documentationFormat: MARKDOWN, parameterInformation: { labelOffsetSupport: true } },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

/** Starts `shebang-run lsp`, and plays the editor. `initialize` overrides that request's fields; null leaves it out. */
export async function connect(box, env = {}, initialize = {}) {
  const child = spawn(which('shebang-run', box.env.PATH), ['lsp'], {
    cwd: box.directory,
    env: { ...box.env, PWD: throughLink(box.directory), ...env },
  });
  const ended = new Promise((resolve) => child.on('close', resolve));
  onTestFinished(() => child.kill() && ended);
  const connection = createMessageConnection(child.stdout, child.stdin);
  const diagnostics = new Map();
  const client = { child, ended, connection, messages: [], log: '', progress: new Map(), registered: [] };
  child.stderr.on('data', (text) => {
    client.log += text;
  });
  connection.onNotification('textDocument/publishDiagnostics', (published) =>
    diagnostics.set(published.uri, published.diagnostics),
  );
  connection.onNotification('window/showMessage', ({ message }) => client.messages.push(message));
  connection.onRequest('window/workDoneProgress/create', () => null);
  connection.onUnhandledProgress(({ token, value: { kind, title } }) =>
    kind === 'begin' ? client.progress.set(token, title) : kind === 'end' && client.progress.delete(token),
  );
  connection.onRequest('client/registerCapability', ({ registrations }) => {
    client.registered.push(...registrations);
  });
  connection.listen();
  const params = { processId: process.pid, rootUri: null, capabilities: CAPABILITIES, ...initialize };
  const { capabilities } = initialize ? await connection.sendRequest('initialize', params) : {};
  return Object.assign(client, {
    capabilities,
    open: (path, text = readFileSync(path, 'utf8')) => new OpenFile(connection, diagnostics, box, path, text),
    /** Also checks that nothing went wrong unseen, and that no process is left. */
    async quit() {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      expect(await ended).toBe(0);
      expect(client.log).not.toMatch(/^shebang-run: /m);
      await expect.poll(() => box.processes()).toEqual([]);
    },
  });
}

/** A place is given as some text with a `|` in it. */
class OpenFile {
  constructor(connection, diagnostics, box, path, text) {
    const uri = path.startsWith('untitled:') ? path : pathToFileURL(throughLink(path)).href;
    Object.assign(this, { connection, box, path, text, version: 1, uri });
    this.published = () => diagnostics.get(this.uri);
    this.notify('didOpen', { textDocument: { uri: this.uri, languageId: '', version: 1, text } });
  }

  notify(method, params = {}) {
    this.connection.sendNotification(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }

  positionOf(place) {
    const offset = this.text.indexOf(place.replace('|', ''));
    expect(offset, place).toBeGreaterThanOrEqual(0);
    return TextDocument.create('', '', 0, this.text).positionAt(offset + place.indexOf('|'));
  }

  textOf(range) {
    return TextDocument.create('', '', 0, this.text).getText(range);
  }

  replace(old, text) {
    const range = { start: this.positionOf(`|${old}`), end: this.positionOf(`${old}|`) };
    this.text = this.text.replace(old, () => text);
    this.notify('didChange', {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ range, text }],
    });
  }

  apply(edits) {
    this.replace(this.text, TextDocument.applyEdits(TextDocument.create('', '', 0, this.text), edits));
  }

  save() {
    this.box.write(this.path, this.text);
    this.notify('didSave');
  }

  ask(method, place, more = {}) {
    const params = { textDocument: { uri: this.uri }, position: this.positionOf(place), ...more };
    return this.connection.sendRequest(`textDocument/${method}`, params);
  }

  /** As `LINE: message`, for those of a severity. */
  said(severity) {
    return this.published()
      ?.filter((diagnostic) => diagnostic.severity === severity)
      .map(({ range, message }) => `${range.start.line + 1}: ${message}`);
  }

  /** Waits until the errors are just these. */
  hasErrors(...patterns) {
    return expect
      .poll(() => this.said(1), PATIENTLY)
      .toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  }

  async items(place) {
    const answer = await this.ask('completion', place);
    return answer?.items ?? answer ?? [];
  }

  async completions(place) {
    return (await this.items(place)).map(({ label }) => /\w+/.exec(label)?.[0]);
  }

  /** The file, and the text from the place of the definition to the end of its line. */
  async definition(place) {
    const [found] = [(await this.ask('definition', place)) ?? []].flat();
    if (!found) return undefined;
    const path = found.uri === this.uri ? throughLink(this.path) : fileURLToPath(found.uri);
    const { line, character } = found.range.start;
    const text = found.uri === this.uri ? this.text : readFileSync(path, 'utf8');
    return { path, line: line + 1, text: text.split(/\r?\n/)[line].slice(character) };
  }

  /** Waits until a definition is found there, and named through the link by which this file was opened. */
  defines(place, path, text) {
    const expected = {
      path: typeof path === 'string' ? throughLink(path) : expect.stringMatching(path),
      text: expect.stringMatching(text),
    };
    return expect.poll(() => this.definition(place).catch(String), PATIENTLY).toMatchObject(expected);
  }
}
