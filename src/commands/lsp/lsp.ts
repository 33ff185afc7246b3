import { createReadStream, fstatSync } from 'node:fs';
import { Socket } from 'node:net';
import { isatty } from 'node:tty';
import {
  type CancellationToken,
  createMessageConnection,
  type DidChangeTextDocumentParams,
  type DidOpenTextDocumentParams,
  type DidSaveTextDocumentParams,
  ErrorCodes,
  type InitializeParams,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentIdentifier,
  TextDocumentSaveReason,
  type WillSaveTextDocumentParams,
} from 'vscode-languageserver-protocol/node';
import { errorCode, Failure } from '../../system/failure.ts';
import { VERSION } from '../../system/installation.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { exitWith } from '../../system/report.ts';
import { PRIVATE_UMASK } from '../../system/umask.ts';
import { Editor } from './client.ts';
import { isFeatureRequest, serverCapabilities } from './features.ts';
import { OpenScript } from './open-script.ts';

/** How often the editor's process, and the files that scripts rest on, are looked at. */
const WATCH_MS = 1000;

/** Speaks the language server protocol on stdin and stdout. Reports its own failures, as their classes are this bundle's. */
export function serveEditor(context: ProcessContext): void {
  if (isatty(context.stdin)) {
    const advice = 'See `shebang-run editor --help` for how to have an editor start it.';
    exitWith(new Failure('lsp talks to an editor, and its input is a terminal', advice));
  }
  process.umask(PRIVATE_UMASK);
  // Each entry that is being made listens for signals.
  process.setMaxListeners(0);
  const input = openInput(context.stdin);
  const connection = createMessageConnection(input, process.stdout);
  const editor = new Editor(connection);
  const scripts = new Map<string, OpenScript>();
  const closing = new Set<Promise<void>>();
  let lastAsked: OpenScript | undefined;
  let editorsProcess: number | undefined;
  let state: 'new' | 'running' | 'shut down' = 'new';

  const close = (uri: string): void => {
    const closed = scripts.get(uri)?.close();
    scripts.delete(uri);
    if (!closed) return;
    closing.add(closed);
    void closed.finally(() => closing.delete(closed));
  };
  const closeAll = async (): Promise<void> => {
    for (const uri of [...scripts.keys()]) close(uri);
    await Promise.allSettled(closing);
  };
  const end = (): void => void closeAll().then(() => process.exit(state === 'shut down' ? 0 : 1));

  const initialize = ({ capabilities, processId }: Partial<InitializeParams>): object => {
    state = 'running';
    editor.capabilities = capabilities ?? {};
    // From inside a container, the editor's process cannot be seen.
    if (processId && isAlive(processId)) editorsProcess = processId;
    return {
      capabilities: serverCapabilities(editor.capabilities),
      serverInfo: { name: 'shebang-run', version: VERSION },
    };
  };
  const ask = async (method: string, params: object, cancellation: CancellationToken): Promise<unknown> => {
    // An item that is to be resolved does not say whose it is.
    if (method === 'completionItem/resolve') return (await lastAsked?.ask(method, params, cancellation)) ?? params;
    const { textDocument } = params as { textDocument?: TextDocumentIdentifier };
    if (!textDocument?.uri) throw new ResponseError(ErrorCodes.InvalidParams, `${method} needs a textDocument`);
    const script = scripts.get(textDocument.uri);
    if (method === 'textDocument/completion') lastAsked = script;
    return (await script?.ask(method, params, cancellation).catch(throwAsResponse)) ?? null;
  };

  connection.onRequest((method: string, params: object | undefined, cancellation: CancellationToken) => {
    if (state === 'new' && method === 'initialize') return initialize(params ?? {});
    if (state === 'new') throw new ResponseError(ErrorCodes.ServerNotInitialized, `${method} came before initialize`);
    if (state === 'shut down' || method === 'initialize')
      throw new ResponseError(ErrorCodes.InvalidRequest, `${method} came when the server was already ${state}`);
    if (isFeatureRequest(method)) return ask(method, params ?? {}, cancellation);
    if (method !== 'shutdown') throw new ResponseError(ErrorCodes.MethodNotFound, `${method} is not supported`);
    state = 'shut down';
    return closeAll().then(() => null);
  });
  connection.onNotification('textDocument/didOpen', ({ textDocument }: DidOpenTextDocumentParams) => {
    close(textDocument.uri);
    if (state === 'running') scripts.set(textDocument.uri, new OpenScript(textDocument, editor, context));
  });
  connection.onNotification('textDocument/didChange', ({ textDocument, contentChanges }: DidChangeTextDocumentParams) =>
    scripts.get(textDocument.uri)?.change(contentChanges, textDocument.version),
  );
  connection.onNotification('textDocument/willSave', ({ textDocument, reason }: WillSaveTextDocumentParams) =>
    scripts.get(textDocument.uri)?.willSave(reason === TextDocumentSaveReason.Manual),
  );
  connection.onNotification('textDocument/didSave', ({ textDocument }: DidSaveTextDocumentParams) =>
    scripts.get(textDocument.uri)?.save(),
  );
  connection.onNotification('textDocument/didClose', ({ textDocument }: DidSaveTextDocumentParams) =>
    close(textDocument.uri),
  );
  connection.onNotification('exit', end);

  connection.onClose(end);
  input.on('end', end);
  process.stdout.on('error', end);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, end);
  setInterval(() => {
    if (editorsProcess && !isAlive(editorsProcess)) end();
    for (const script of scripts.values()) script.watch();
  }, WATCH_MS).unref();
  connection.listen();
}

/** The editor shows a refusal as it is. Any other error would be reported as a fault of the server. */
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

/** The native launcher hands its stdin over on another descriptor. */
function openInput(descriptor: number): NodeJS.ReadableStream {
  if (descriptor === 0) return process.stdin;
  const stats = fstatSync(descriptor);
  return stats.isFIFO() || stats.isSocket()
    ? new Socket({ fd: descriptor, readable: true, writable: false })
    : createReadStream('', { fd: descriptor });
}
