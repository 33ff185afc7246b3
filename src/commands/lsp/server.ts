import {
  type CancellationToken,
  type DidChangeTextDocumentParams,
  type DidOpenTextDocumentParams,
  type DidSaveTextDocumentParams,
  ErrorCodes,
  type InitializeParams,
  LSPErrorCodes,
  type MessageConnection,
  ResponseError,
  type TextDocumentIdentifier,
  TextDocumentSaveReason,
  type WillSaveTextDocumentParams,
} from 'vscode-languageserver-protocol/node';
import { errorCode, Failure } from '../../system/failure.ts';
import { VERSION } from '../../system/installation.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { Client } from './client.ts';
import { isFeatureRequest, serverCapabilities } from './features.ts';
import { OpenScript } from './open-script.ts';

/** Follows the protocol's life cycle, and hands each message about a document to its `OpenScript`. */
export class LanguageServer {
  readonly #client: Client;
  readonly #scripts = new Map<string, OpenScript>();
  readonly #closing = new Set<Promise<void>>();
  #lastCompleted: OpenScript | undefined;
  #clientProcess: number | undefined;
  #state: 'new' | 'running' | 'shut down' = 'new';

  constructor(connection: MessageConnection, context: ProcessContext) {
    this.#client = new Client(connection);
    const scripts = this.#scripts;
    connection.onRequest((method: string, params: object | undefined, cancellation: CancellationToken) =>
      this.#answer(method, params ?? {}, cancellation),
    );
    connection.onNotification('textDocument/didOpen', ({ textDocument }: DidOpenTextDocumentParams) => {
      this.#close(textDocument.uri);
      if (this.#state === 'running') scripts.set(textDocument.uri, new OpenScript(textDocument, this.#client, context));
    });
    connection.onNotification(
      'textDocument/didChange',
      ({ textDocument, contentChanges }: DidChangeTextDocumentParams) =>
        scripts.get(textDocument.uri)?.change(contentChanges, textDocument.version),
    );
    connection.onNotification('textDocument/willSave', ({ textDocument, reason }: WillSaveTextDocumentParams) =>
      scripts.get(textDocument.uri)?.willSave(reason === TextDocumentSaveReason.Manual),
    );
    connection.onNotification('textDocument/didSave', ({ textDocument }: DidSaveTextDocumentParams) =>
      scripts.get(textDocument.uri)?.save(),
    );
    connection.onNotification('textDocument/didClose', ({ textDocument }: DidSaveTextDocumentParams) =>
      this.#close(textDocument.uri),
    );
    connection.onNotification('exit', () => this.end());
  }

  /** Polls for what no message reports: whether the editor's process has ended, and whether files have changed. */
  watch(): void {
    if (this.#clientProcess && !isAlive(this.#clientProcess)) this.end();
    for (const script of this.#scripts.values()) script.watch();
  }

  /** Closes every script, and then exits. The protocol asks for status 1 unless `shutdown` came first. */
  end(): void {
    void this.#closeAll().then(() => process.exit(this.#state === 'shut down' ? 0 : 1));
  }

  #answer(method: string, params: object, cancellation: CancellationToken): unknown {
    const state = this.#state;
    if (state === 'new' && method === 'initialize') return this.#initialize(params);
    if (state === 'new') throw new ResponseError(ErrorCodes.ServerNotInitialized, `${method} came before initialize`);
    if (state === 'shut down' || method === 'initialize')
      throw new ResponseError(ErrorCodes.InvalidRequest, `${method} came when the server was already ${state}`);
    if (isFeatureRequest(method)) return this.#askScript(method, params, cancellation);
    if (method !== 'shutdown') throw new ResponseError(ErrorCodes.MethodNotFound, `${method} is not supported`);
    this.#state = 'shut down';
    return this.#closeAll().then(() => null);
  }

  #initialize({ capabilities, processId }: Partial<InitializeParams>): object {
    this.#state = 'running';
    this.#client.capabilities = capabilities ?? {};
    // Watch the editor's process only if it is visible. From inside a container it is not.
    if (processId && isAlive(processId)) this.#clientProcess = processId;
    return {
      capabilities: serverCapabilities(this.#client.capabilities),
      serverInfo: { name: 'shebang-run', version: VERSION },
    };
  }

  async #askScript(method: string, params: object, cancellation: CancellationToken): Promise<unknown> {
    // A completion item does not name its document, so it goes to the script that was last asked for completions.
    if (method === 'completionItem/resolve')
      return (await this.#lastCompleted?.ask(method, params, cancellation)) ?? params;
    const { textDocument } = params as { textDocument?: TextDocumentIdentifier };
    if (!textDocument?.uri) throw new ResponseError(ErrorCodes.InvalidParams, `${method} needs a textDocument`);
    const script = this.#scripts.get(textDocument.uri);
    if (method === 'textDocument/completion') this.#lastCompleted = script;
    return (await script?.ask(method, params, cancellation).catch(throwAsResponse)) ?? null;
  }

  #close(uri: string): void {
    const closed = this.#scripts.get(uri)?.close();
    this.#scripts.delete(uri);
    if (!closed) return;
    this.#closing.add(closed);
    void closed.finally(() => this.#closing.delete(closed));
  }

  async #closeAll(): Promise<void> {
    for (const uri of [...this.#scripts.keys()]) this.#close(uri);
    await Promise.allSettled(this.#closing);
  }
}

/**
 * The editor shows the message of a `RequestFailed` as it is. It would report any other error as a fault of the server.
 */
function throwAsResponse(error: unknown): never {
  if (!(error instanceof Failure)) throw error;
  throw new ResponseError(LSPErrorCodes.RequestFailed, `${error.message}. ${error.advice}`);
}

function isAlive(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
