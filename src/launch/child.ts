import { cannotStart } from '../system/failure.ts';
import { attempt } from '../system/files.ts';
import { dieBy } from '../system/report.ts';
import { type SpawnRequest, startProcess } from '../system/start-process.ts';
import { Watchdog } from './watchdog.ts';

const RELAYED: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2', 'SIGALRM'];
/**
 * A delay before a signal is relayed. A signal that came before the watchdog started may have reached the child too,
 * and the child then has this long to exit.
 */
const RELAY_AFTER_MS = 50;

/** Emulates `exec`: runs a child, relays signals to it, and ends with the child's status or signal. */
export async function runAsChild(request: SpawnRequest): Promise<never> {
  // The listeners are added before the child starts. They run on a later turn of the event loop, when `pid` is set.
  const relay = async (signal: NodeJS.Signals): Promise<void> => {
    if (!pid || (await watchdog?.alsoReceived(signal))) return;
    setTimeout(() => attempt(() => process.kill(pid, signal)), RELAY_AFTER_MS);
  };
  for (const signal of RELAYED) process.on(signal, relay);
  const { pid, ended } = startProcess(request);
  const watchdog = pid ? new Watchdog(pid) : undefined;
  const { status, signal } = await ended.catch((error: unknown) => Promise.reject(cannotStart(request.program, error)));
  await watchdog?.dismiss();
  return signal ? dieBy(signal) : process.exit(status ?? 0);
}
