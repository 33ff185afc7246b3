import { Interrupted } from './failure.ts';

const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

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
      // A signal that came during synchronous work is delivered only by a full turn of the event loop.
      await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
      for (const signal of SIGNALS) process.off(signal, note);
      interruption.check();
    }
  }

  check(): void {
    if (this.#signal) throw new Interrupted(this.#signal);
  }

  /** Waits for `pending`, and calls `stop` if a signal comes first. */
  during<Result>(pending: Promise<Result>, stop: () => void): Promise<Result> {
    this.#stops.add(stop);
    return pending.finally(() => this.#stops.delete(stop));
  }
}
