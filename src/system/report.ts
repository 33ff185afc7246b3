import { writeSync } from 'node:fs';
import { CompileError, errorCode, errorReason, Failure, formatFailure, Interrupted } from './failure.ts';

/** Writes synchronously and completely. Unlike Node's streams, this leaves the descriptor's flags alone. */
export function writeAll(descriptor: number, content: string | Buffer): void {
  const bytes = Buffer.from(content);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
    }
  }
}

export function writeStderr(message: string): void {
  try {
    writeAll(2, message);
  } catch {
    // With stderr gone there is nobody to tell.
  }
}

/**
 * Restores a signal's default action. Node ignores SIGPIPE and handles SIGUSR1 until a listener is added and removed.
 */
export function restoreDefaultAction(signal: NodeJS.Signals): void {
  if (signal !== 'SIGKILL') process.on(signal, () => {}).removeAllListeners(signal);
}

export function dieBy(signal: NodeJS.Signals): never {
  restoreDefaultAction(signal);
  process.kill(process.pid, signal);
  // Reached only by process 1, which the kernel shields from its own signals.
  process.exit(128 + (process.getBuiltinModule('node:os').constants.signals[signal] ?? 0));
}

export function exitWith(error: unknown): never {
  if (error instanceof Interrupted) dieBy(error.signal);
  if (error instanceof CompileError) {
    writeStderr(error.message);
    process.exit(1);
  }
  const failure = error instanceof Failure ? error : unforeseen(error);
  writeStderr(formatFailure(failure));
  process.exit(failure.status);
}

function unforeseen(error: unknown): Failure {
  const problem = error instanceof Error ? error.message : errorReason(error);
  return ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(errorCode(error) ?? '')
    ? new Failure(`cannot write: ${errorReason(error)}`, 'Free some space, or point SHEBANG_RUN_CACHE at another disk.')
    : new Failure(problem, 'Run `shebang-run doctor`. If it finds nothing, please report this as a bug.');
}
