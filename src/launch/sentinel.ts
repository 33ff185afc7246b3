import type { ChildProcess } from 'node:child_process';

/** A program that ends sooner than this is spared the cost. */
const START_AFTER_MS = 10;
const SIGNAL_LAG_MS = 50;
/** Waits for the end of its input, which comes only if we die without having dismissed it. */
const WATCH = 'ulimit -c 0; read -r line; kill -KILL "$0"';

/**
 * An idle shell in our process group that does two things that Node cannot. It shows, by dying too, that a signal went
 * to the whole group, as Ctrl-C does, so that the child is not sent a second. And it ends the child if we are killed.
 */
export class Sentinel {
  readonly #childPid: number;
  readonly #timer: NodeJS.Timeout;
  #shell: ChildProcess | undefined;
  #death: Promise<void> = Promise.resolve();
  #lastDeath: { signal: NodeJS.Signals | null; at: number } | undefined;
  #isDismissed = false;

  constructor(childPid: number) {
    this.#childPid = childPid;
    this.#timer = setTimeout(() => this.#start(), START_AFTER_MS);
  }

  async alsoReceived(signal: NodeJS.Signals): Promise<boolean> {
    const justDied = (): boolean =>
      this.#lastDeath?.signal === signal && Date.now() - this.#lastDeath.at < SIGNAL_LAG_MS;
    if (!justDied()) await Promise.race([this.#death, new Promise((resolve) => setTimeout(resolve, SIGNAL_LAG_MS))]);
    return justDied();
  }

  async dismiss(): Promise<void> {
    this.#isDismissed = true;
    clearTimeout(this.#timer);
    this.#shell?.kill('SIGKILL');
    await this.#death;
  }

  #start(): void {
    const shell = process
      .getBuiltinModule('node:child_process')
      .spawn('/bin/sh', ['-c', WATCH, String(this.#childPid)], {
        env: {},
        stdio: ['pipe', 'ignore', 'ignore'],
      });
    this.#shell = shell;
    this.#death = new Promise((resolve) => {
      shell.on('error', () => resolve());
      shell.on('exit', (_, signal) => {
        this.#lastDeath = { signal, at: Date.now() };
        if (signal && !this.#isDismissed) this.#start();
        resolve();
      });
    });
  }
}
