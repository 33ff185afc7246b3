import { Interrupted } from './failure.ts';

const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/** A signal that came during synchronous work is delivered only by a full turn of the event loop. */
function deliverSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/** Holds signals back during a write in a user's folder, so that no temporary or half-written file is left there. */
export function uninterrupted(write: () => void): Promise<void> {
  return Interruption.holdBack(async () => write());
}

/** A fatal signal, held back so that a build can clean up after itself. */
export class Interruption {
  #signal: NodeJS.Signals | undefined;
  readonly #stops = new Set<() => void>();

  /** Runs `work`, and then throws `Interrupted` if a signal came meanwhile. */
  static async holdBack<Result>(work: (interruption: Interruption) => Promise<Result>): Promise<Result> {
    const interruption = new Interruption();
    const note = (signal: NodeJS.Signals): void => {
      interruption.#signal = signal;
      for (const stop of interruption.#stops) stop();
    };
    for (const signal of SIGNALS) process.on(signal, note);
    try {
      return await work(interruption);
    } finally {
      await deliverSignals();
      for (const signal of SIGNALS) process.off(signal, note);
      interruption.check();
    }
  }

  check(): void {
    if (this.#signal) throw new Interrupted(this.#signal);
  }

  /** Lets a pending signal arrive, and throws if one has. Call this between steps of synchronous work. */
  async pauseAndCheck(): Promise<void> {
    await deliverSignals();
    this.check();
  }

  /** Waits for `pending`, and calls `stop` if a signal comes first. */
  during<Result>(pending: Promise<Result>, stop: () => void): Promise<Result> {
    this.#stops.add(stop);
    return pending.finally(() => this.#stops.delete(stop));
  }
}
