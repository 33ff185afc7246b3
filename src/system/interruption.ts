import { setImmediate } from 'node:timers/promises';
import { Interrupted } from './failure.ts';

const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/** Turns a fatal signal into an abort and then an `Interrupted`, so that `work` can clean up after itself. */
export async function interruptibly<Result>(work: (abort: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => controller.abort(new Interrupted(signal));
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    // A signal that came during synchronous work is delivered only by a full turn of the event loop.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, interrupt);
    controller.signal.throwIfAborted();
  }
}
