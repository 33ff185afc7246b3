import { closeSync, openSync, readSync } from 'node:fs';
import { descriptorNamedBy } from '../invocation/streams.ts';
import { errorCode } from '../system/failure.ts';
import type { ProcessContext } from '../system/process-context.ts';

const CHUNK_BYTES = 64 * 1024;
const RETRY_AFTER_MS = 5;

/** Reads a script from stdin or a pipe. Stops early once there are more than `mostBytes`. */
export function readStream(name: string, mostBytes: number, context: ProcessContext): Buffer {
  const inherited = descriptorNamedBy(name);
  // The descriptor is read directly, because a socket cannot be opened by name, and the planner's /dev/stdin is not the
  // caller's.
  if (inherited !== undefined) return readToEnd(inherited === 0 ? context.stdin : inherited, mostBytes);
  const descriptor = openSync(name, 'r');
  try {
    return readToEnd(descriptor, mostBytes);
  } finally {
    closeSync(descriptor);
  }
}

function readToEnd(descriptor: number, mostBytes: number): Buffer {
  if (descriptor < 0) throw new Error('it is closed');
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const pieces: Buffer[] = [];
  let total = 0;
  while (total <= mostBytes) {
    const length = readWaiting(descriptor, chunk);
    if (length === 0) break;
    pieces.push(Buffer.from(chunk.subarray(0, length)));
    total += length;
  }
  return Buffer.concat(pieces);
}

/** Retries on EAGAIN. The caller may have made the descriptor non-blocking, and we must not change its flags. */
function readWaiting(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_AFTER_MS);
    }
  }
}
