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
  type ProgressToken,
  type PublishDiagnosticsParams,
  ResponseError,
  type ServerCapabilities,
  type ShowMessageParams,
  type WorkDoneProgressBegin,
  type WorkDoneProgressEnd,
  type WorkDoneProgressReport,
} from 'vscode-languageserver-protocol/node';
import type { Backend, BackendListener, ProxyConfig } from '../../drivers/tooling/backend.ts';
import { attempt } from '../../system/files.ts';
import type { Variables } from '../../system/process-context.ts';
import { withCallersUmask } from '../../system/umask.ts';
import type { Client } from './client.ts';
import { ALL_FEATURES } from './features.ts';
import type { Progress } from './progress.ts';
import { Translator } from './translator.ts';

interface ProxyTarget {
  readonly uri: string;
  /** The script's real path. */
  readonly script: string;
  readonly config: ProxyConfig;
  readonly program: string;
  readonly folder: string;
  readonly variables: Variables;
}

/**
 * The editor's capabilities that are forwarded to the server. Any other capability would make the server send messages
 * that we do not pass on.
 */
const PASSED_ON: readonly string[] = [...ALL_FEATURES, 'publishDiagnostics'];
const NOT_PASSED_ON = ['dynamicRegistration', 'prepareSupport'];
/**
 * The server is asked to work out each fix in a request of its own, so that one failing fix does not lose the others.
 */
const FIXES = {
  codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } },
  dataSupport: true,
  resolveSupport: { properties: ['edit'] },
};

/** A proxy to a language's own server, such as clangd, which sees only one script. */
export class ProxyBackend implements Backend {
  readonly #config: ProxyConfig;
  readonly #folder: string;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #connection: MessageConnection;
  readonly #translator: Translator;
  readonly #ended: Promise<void>;
  /** Resolves to undefined if the server ended before it answered `initialize`. */
  readonly #started: Promise<ServerCapabilities | undefined>;
  readonly #progress = new Map<ProgressToken, Progress>();
  #hasStarted = false;
  #version: number | undefined;

  constructor(
    { uri, script, config, program, folder, variables }: ProxyTarget,
    client: Client,
    listener: BackendListener,
  ) {
    this.#config = config;
    this.#folder = folder;
    layOut(folder, config.files);
    // The server gets a process group and a temporary folder of its own, so that it can be removed without a trace.
    const env = { ...variables, PWD: config.root, TMPDIR: join(folder, 'tmp'), ...config.variables };
    this.#child = withCallersUmask(() => spawn(program, config.words, { cwd: config.root, env, detached: true }));
    this.#connection = createMessageConnection(this.#child.stdout, this.#child.stdin);
    const fetch = (method: string, params: object): Promise<unknown> => this.#connection.sendRequest(method, params);
    this.#translator = new Translator({ uri, script, config, folder, fetch });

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
      // The event 'close' would wait for any daemon that has inherited the server's pipes. After 'exit', the last
      // output gets a moment to arrive.
      this.#child.on('exit', () => {
        this.#kill();
        setTimeout(resolve, 20);
      });
    }).then(() => {
      this.#connection.dispose();
      for (const progress of this.#progress.values()) progress.end();
      listener.died(reasonForEnd(log), this.#hasStarted);
    });
    this.#listen(client, listener);
    const starting = client.beginProgress(`Starting ${config.program}`);
    this.#started = this.#initialize(client.capabilities)
      .catch(() => void this.#kill())
      .finally(() => starting.end());
  }

  show(text: string, version: number): void {
    const isFirst = this.#version === undefined;
    this.#version = version;
    this.#translator.noteText(text);
    const textDocument = { uri: this.#translator.virtualFile, version };
    const masked = this.#config.mask(text);
    const { languageId } = this.#config;
    if (isFirst) this.#notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId, text: masked } });
    else this.#notify('textDocument/didChange', { textDocument, contentChanges: [{ text: masked }] });
  }

  async ask(method: string, params: unknown, cancellation: CancellationToken): Promise<unknown> {
    const capabilities = await this.#started;
    const request = this.#translator.toServer(params) as Partial<CompletionParams>;
    // We announce the trigger characters of all servers together, so this server may not support the typed character.
    const character = method === 'textDocument/completion' && request.context?.triggerCharacter;
    if (!capabilities || (character && !capabilities.completionProvider?.triggerCharacters?.includes(character)))
      return null;
    try {
      if (method === 'textDocument/codeAction') return await this.#findFixes(request as CodeActionParams, cancellation);
      return await this.#translator.answerToEditor(
        await this.#connection.sendRequest(method, request, cancellation),
        request,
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

  recheck(): void {
    // Send `didSave` only for a file that exists outside our folder, because the server then reads the file from disk.
    if (!this.#config.virtualFile.startsWith(this.#folder) && existsSync(this.#config.virtualFile))
      this.#notify('textDocument/didSave', { textDocument: { uri: this.#translator.virtualFile } });
  }

  isCurrent(): boolean {
    return true;
  }

  /** The server is killed without a `shutdown`, because all its state is in a folder that is about to be removed. */
  close(): Promise<void> {
    this.#kill();
    return this.#ended;
  }

  /** Returns only the actions that fix an error by an edit, because the editor cannot run the server's commands. */
  async #findFixes(params: CodeActionParams, cancellation: CancellationToken): Promise<CodeAction[]> {
    const request = { ...params, context: { ...params.context, only: ['quickfix'] } };
    const offered = await this.#connection.sendRequest<CodeAction[] | null>(
      'textDocument/codeAction',
      request,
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

  #listen(client: Client, listener: BackendListener): void {
    const { settings, isFalsePositive, program } = this.#config;
    this.#connection.onNotification(
      'textDocument/publishDiagnostics',
      ({ uri, version, diagnostics }: PublishDiagnosticsParams) => {
        if (!this.#translator.isVirtualFile(uri) || (version && version !== this.#version)) return;
        listener.found(this.#translator.toEditor(diagnostics.filter((diagnostic) => !isFalsePositive(diagnostic))));
      },
    );
    this.#connection.onNotification('window/showMessage', ({ type, message }: ShowMessageParams) =>
      type === 1 ? client.warn(`${program}: ${message}`) : undefined,
    );
    this.#connection.onUnhandledProgress(({ token, value }) => {
      const step: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd = value;
      if (step.kind !== 'report') this.#progress.get(token)?.end();
      if (step.kind === 'begin') this.#progress.set(token, client.beginProgress(`${program}: ${step.title}`));
      if (step.kind === 'end') this.#progress.delete(token);
      this.#progress.get(token)?.report(step);
    });
    this.#connection.onRequest('workspace/configuration', ({ items }: ConfigurationParams) =>
      items.map(({ section = '' }) => settings[section] ?? null),
    );
    this.#connection.onRequest(() => null);
    this.#connection.listen();
  }

  async #initialize(ofClient: ClientCapabilities): Promise<ServerCapabilities> {
    const { root, initializationOptions } = this.#config;
    const rootUri = pathToFileURL(root).href;
    const { capabilities } = await this.#connection.sendRequest<InitializeResult>('initialize', {
      processId: process.pid,
      rootUri,
      workspaceFolders: [{ uri: rootUri, name: 'script' }],
      capabilities: capabilitiesForServer(ofClient),
      initializationOptions,
    });
    await this.#connection.sendNotification('initialized', {});
    this.#hasStarted = true;
    return capabilities;
  }
}

/** What we tell the language's own server that its client can do. */
export function capabilitiesForServer({ textDocument = {} }: ClientCapabilities): ClientCapabilities {
  const passed = Object.entries(textDocument).flatMap(([feature, abilities]) => {
    const kept = Object.entries(abilities ?? {}).filter(([name]) => !NOT_PASSED_ON.includes(name));
    return PASSED_ON.includes(feature) ? [[feature, Object.fromEntries(kept)]] : [];
  });
  return {
    textDocument: { ...Object.fromEntries(passed), codeAction: FIXES },
    workspace: { configuration: true, applyEdit: true },
    window: { workDoneProgress: true },
  };
}

/** The line of a server's stderr that most likely says why it ended: the first error line, or else the last line. */
export function reasonForEnd(log: string): string {
  return /^.*\b(error|panic|exception)\b.*/im.exec(log)?.[0] ?? log.trim().split('\n').at(-1) ?? '';
}

/** Links are made last, so that no file is written through a link whose name differs from the file's only in case. */
function layOut(folder: string, files: ProxyConfig['files']): void {
  mkdirSync(join(folder, 'tmp'), { recursive: true });
  const isLink = (content: unknown): number => Number(typeof content !== 'string');
  for (const [name, content] of Object.entries(files).sort(([, one], [, other]) => isLink(one) - isLink(other))) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (typeof content === 'string') writeFileSync(path, content);
    else attempt(() => symlinkSync(content.linkTo, path));
  }
}
