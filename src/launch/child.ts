import { cannotStart } from '../system/failure.ts';
import { attempt } from '../system/files.ts';
import { dieBy } from '../system/report.ts';
import { type ProcessOrder, startProcess } from '../system/start-process.ts';
import { Sentinel } from './watchdog.ts';

const RELAYED: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2', 'SIGALRM'];
/** A signal from before the sentinel's start may have reached the child too, which gets this long to end by it. */
const RELAY_AFTER_MS = 50;

/** Stands in for `exec`: runs a child, passes signals on to it, and ends in the way that it ends. */
export async function runAsChild(order: ProcessOrder): Promise<never> {
  // Listeners run on a later turn, so they can be in place before there is a child.
  const relay = async (signal: NodeJS.Signals): Promise<void> => {
    if (!pid || (await sentinel?.alsoReceived(signal))) return;
    setTimeout(() => attempt(() => process.kill(pid, signal)), RELAY_AFTER_MS);
  };
  for (const signal of RELAYED) process.on(signal, relay);
  const { pid, ended } = startProcess(order);
  const sentinel = pid ? new Sentinel(pid) : undefined;
  const { status, signal } = await ended.catch((error: unknown) => Promise.reject(cannotStart(order.program, error)));
  await sentinel?.dismiss();
  return signal ? dieBy(signal) : process.exit(status ?? 0);
}
