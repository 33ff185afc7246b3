import { createReadStream, fstatSync } from 'node:fs';
import { Socket } from 'node:net';
import { isatty } from 'node:tty';
import { createMessageConnection } from 'vscode-languageserver-protocol/node';
import { Failure } from '../../system/failure.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { exitWith } from '../../system/report.ts';
import { PRIVATE_UMASK } from '../../system/umask.ts';
import { LanguageServer } from './server.ts';

/** How often the server checks the editor's process, and the files that the open scripts depend on. */
const WATCH_MS = 1000;

/**
 * Speaks the language server protocol on stdin and stdout. Failures are reported here, because each bundle has its own
 * copy of the class `Failure`, so the caller would not recognise them.
 */
export function serveEditor(context: ProcessContext): void {
  if (isatty(context.stdin)) {
    const advice = 'See `shebang-run editor --help` for how to have an editor start it.';
    exitWith(new Failure('lsp talks to an editor, and its input is a terminal', advice));
  }
  process.umask(PRIVATE_UMASK);
  // Each cache entry that is being made listens for signals, which would exceed Node's limit on listeners.
  process.setMaxListeners(0);
  const input = openInput(context.stdin);
  const connection = createMessageConnection(input, process.stdout);
  const server = new LanguageServer(connection, context);
  const end = (): void => server.end();
  connection.onClose(end);
  input.on('end', end);
  process.stdout.on('error', end);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, end);
  setInterval(() => server.watch(), WATCH_MS).unref();
  connection.listen();
}

/** The native launcher passes the caller's stdin on a descriptor other than 0. */
function openInput(descriptor: number): NodeJS.ReadableStream {
  if (descriptor === 0) return process.stdin;
  const stats = fstatSync(descriptor);
  return stats.isFIFO() || stats.isSocket()
    ? new Socket({ fd: descriptor, readable: true, writable: false })
    : createReadStream('', { fd: descriptor });
}
