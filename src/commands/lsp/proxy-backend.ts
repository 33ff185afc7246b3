import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  type CodeActionParams,
  type CompletionParams,
  type ConfigurationParams,
  createMessageConnection,
  ErrorCodes,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  ResponseError,
  type ServerCapabilities,
  type ShowMessageParams,
} from 'vscode-languageserver-protocol/node';
import type { Helper, HelperListener, ServerView } from '../../drivers/tooling.ts';
import { attempt } from '../../system/files.ts';
import type { Variables } from '../../system/start.ts';
import type { Editor } from './editor.ts';
import { Translator } from './translator.ts';

interface Subject {
  readonly uri: string;
  /** Its real path. */
  readonly script: string;
  readonly view: ServerView;
  readonly program: string;
  readonly folder: string;
  readonly variables: Variables;
}

/** What the editor can do with an answer. What would have a server send other kinds of message is left out. */
const PASSED_ON = [
  ...['completion', 'hover', 'signatureHelp', 'definition', 'declaration', 'typeDefinition', 'implementation'],
  ...['references', 'documentHighlight', 'documentSymbol', 'rename', 'publishDiagnostics'],
];
const NOT_PASSED_ON = ['dynamicRegistration', 'prepareSupport'];
/** A fix that is worked out by itself cannot take the others with it if it fails. */
const FIXES = {
  codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } },
  dataSupport: true,
  resolveSupport: { properties: ['edit'] },
};

/** A language server of the user's, which sees one script. */
export class ServerHelper implements Helper {
  readonly #view: ServerView;
  readonly #folder: string;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #connection: MessageConnection;
  readonly #translator: Translator;
  readonly #ended: Promise<void>;
  /** Undefined if it ended first. */
  readonly #started: Promise<ServerCapabilities | undefined>;
  #hasStarted = false;
  #version: number | undefined;

  constructor({ uri, script, view, program, folder, variables }: Subject, editor: Editor, listener: HelperListener) {
    this.#view = view;
    this.#folder = folder;
    layOut(folder, view.files);
    // A process group and a temporary folder of its own, so that nothing is left of it.
    const env = { ...variables, TMPDIR: join(folder, 'tmp'), ...view.variables };
    this.#child = spawn(program, view.words, { cwd: view.root, env, detached: true });
    this.#connection = createMessageConnection(this.#child.stdout, this.#child.stdin);
    const fetch = (method: string, params: object): Promise<unknown> => this.#connection.sendRequest(method, params);
    this.#translator = new Translator({ uri, script, view, folder, fetch });

    let log = '';
    this.#child.stdin.on('error', () => {});
    this.#child.stderr.setEncoding('utf8').on('data', (text: string) => {
      log = (log + text).slice(-4000);
    });
    this.#ended = new Promise<void>((resolve) => {
      this.#child.on('error', ({ message }) => {
        log = message;
        resolve();
      });
      // Not 'close', which a daemon that holds its pipes would put off. Its last words get a moment to arrive.
      this.#child.on('exit', () => {
        this.#kill();
        setTimeout(resolve, 20);
      });
    }).then(() => {
      this.#connection.dispose();
      listener.died(
        /^.*\b(error|panic|exception)\b.*/im.exec(log)?.[0] ?? log.trim().split('\n').at(-1) ?? '',
        this.#hasStarted,
      );
    });
    this.#listen(editor, listener);
    this.#started = this.#initialize(editor.capabilities).catch(() => void this.#kill());
  }

  show(text: string, version: number): void {
    const isFirst = this.#version === undefined;
    this.#version = version;
    this.#translator.noteText(text);
    const textDocument = { uri: this.#translator.standIn, version };
    const disguised = this.#view.disguise(text);
    const { languageId } = this.#view;
    if (isFirst)
      this.#notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId, text: disguised } });
    else this.#notify('textDocument/didChange', { textDocument, contentChanges: [{ text: disguised }] });
  }

  async ask(method: string, params: unknown, cancellation: CancellationToken): Promise<unknown> {
    const capabilities = await this.#started;
    const question = this.#translator.toServer(params) as Partial<CompletionParams>;
    // We announce the characters of all servers.
    const character = method === 'textDocument/completion' && question.context?.triggerCharacter;
    if (!capabilities || (character && !capabilities.completionProvider?.triggerCharacters?.includes(character)))
      return null;
    try {
      if (method === 'textDocument/codeAction')
        return await this.#findFixes(question as CodeActionParams, cancellation);
      return await this.#translator.answerToEditor(
        await this.#connection.sendRequest(method, question, cancellation),
        question,
      );
    } catch (error) {
      const unanswerable: number[] = [
        ErrorCodes.MethodNotFound,
        ErrorCodes.PendingResponseRejected,
        ErrorCodes.MessageWriteError,
      ];
      if (error instanceof ResponseError && !unanswerable.includes(error.code)) throw error;
      return null;
    }
  }

  lookAgain(): void {
    // A server would look for a saved stand-in on the disk.
    if (!this.#view.standIn.startsWith(this.#folder) && existsSync(this.#view.standIn))
      this.#notify('textDocument/didSave', { textDocument: { uri: this.#translator.standIn } });
  }

  isCurrent(): boolean {
    return true;
  }

  /** All that it keeps is in its folder, so it is not asked to save anything. */
  close(): Promise<void> {
    this.#kill();
    return this.#ended;
  }

  /** Only the actions that mend an error by an edit, as the editor can run none of the server's commands. */
  async #findFixes(params: CodeActionParams, cancellation: CancellationToken): Promise<CodeAction[]> {
    const question = { ...params, context: { ...params.context, only: ['quickfix'] } };
    const offered = await this.#connection.sendRequest<CodeAction[] | null>(
      'textDocument/codeAction',
      question,
      cancellation,
    );
    const resolved = (offered ?? []).map((action) =>
      action.edit || !action.data
        ? action
        : this.#connection.sendRequest('codeAction/resolve', action).catch(() => action),
    );
    const fixes = (await this.#translator.answerToEditor(await Promise.all(resolved), {})) as CodeAction[];
    const isForUsersFiles = (uris: readonly string[]): boolean =>
      uris.length > 0 && uris.every((uri) => !uri.startsWith(pathToFileURL(this.#folder).href));
    return fixes.filter(({ edit }) => isForUsersFiles(Object.keys(edit?.changes ?? {}))).map(({ data, ...fix }) => fix);
  }

  #kill(): void {
    const { pid } = this.#child;
    attempt(() => pid && process.kill(-pid, 'SIGKILL'));
  }

  #notify(method: string, params: object): void {
    this.#started.then(() => this.#connection.sendNotification(method, params)).catch(() => {});
  }

  #listen(editor: Editor, listener: HelperListener): void {
    const { settings, isFalse, program } = this.#view;
    this.#connection.onNotification(
      'textDocument/publishDiagnostics',
      ({ uri, version, diagnostics }: PublishDiagnosticsParams) => {
        if (!this.#translator.isStandIn(uri) || (version && version !== this.#version)) return;
        listener.found(this.#translator.toEditor(diagnostics.filter((diagnostic) => !isFalse(diagnostic))));
      },
    );
    this.#connection.onNotification('window/showMessage', ({ type, message }: ShowMessageParams) =>
      type === 1 ? editor.warn(`${program}: ${message}`) : undefined,
    );
    this.#connection.onRequest('workspace/configuration', ({ items }: ConfigurationParams) =>
      items.map(({ section = '' }) => settings[section] ?? null),
    );
    this.#connection.onRequest(() => null);
    this.#connection.listen();
  }

  async #initialize({ textDocument = {} }: ClientCapabilities): Promise<ServerCapabilities> {
    const { root, initializationOptions } = this.#view;
    const rootUri = pathToFileURL(root).href;
    const passed = Object.entries(textDocument).flatMap(([feature, abilities]) => {
      const kept = Object.entries(abilities ?? {}).filter(([name]) => !NOT_PASSED_ON.includes(name));
      return PASSED_ON.includes(feature) ? [[feature, Object.fromEntries(kept)]] : [];
    });
    const { capabilities } = await this.#connection.sendRequest<InitializeResult>('initialize', {
      processId: process.pid,
      rootUri,
      workspaceFolders: [{ uri: rootUri, name: 'script' }],
      capabilities: {
        textDocument: { ...Object.fromEntries(passed), codeAction: FIXES },
        workspace: { configuration: true, applyEdit: true },
      },
      initializationOptions,
    });
    await this.#connection.sendNotification('initialized', {});
    this.#hasStarted = true;
    return capabilities;
  }
}

function layOut(folder: string, files: ServerView['files']): void {
  mkdirSync(join(folder, 'tmp'), { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (typeof content === 'string') writeFileSync(path, content);
    else symlinkSync(content.linkTo, path);
  }
}
