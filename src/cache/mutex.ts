import { closeSync, openSync, statSync, unlinkSync } from 'node:fs';
import { errorCode } from '../system/failure.ts';
import { attempt, touch } from '../system/files.ts';
import type { Interruption } from '../system/interruption.ts';

const HEARTBEAT_MS = 250;
const ABANDONED_AFTER_MS = 2000;
const POLL_MS = 25;

/**
 * Lets one of several first runs build while the rest wait. The lock only saves work, because two builds at once are
 * harmless. So a lock is simply taken over once its holder stops touching the file, as after `kill -9`.
 */
export async function withMutex<Result>(
  path: string,
  interruption: Interruption,
  work: () => Promise<Result>,
): Promise<Result> {
  while (!tryToTake(path)) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    interruption.check();
  }
  const heartbeat = setInterval(() => touch(path), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    attempt(() => unlinkSync(path));
  }
}

function tryToTake(path: string): boolean {
  try {
    closeSync(openSync(path, 'wx', 0o600));
    return true;
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  const touched = attempt(() => statSync(path).mtimeMs);
  const isAbandoned = touched !== undefined && Math.abs(Date.now() - touched) > ABANDONED_AFTER_MS;
  if (isAbandoned) touch(path);
  return isAbandoned;
}
