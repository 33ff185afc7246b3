import type { ChildProcess } from 'node:child_process';

/** A program that ends sooner than this is spared the cost. */
const START_AFTER_MS = 10;
/** How long after the shell's death our own copy of the same signal may still turn up. */
const SIGNAL_LAG_MS = 50;
/** Ends quietly on a line. The end of its input comes only if we die without having dismissed it. */
const WATCH = 'ulimit -c 0; read -r line || kill -KILL "$0"';

/**
 * An idle shell in our process group that does two things that Node cannot. It shows, by dying too, that a signal went
 * to the whole group, as Ctrl-C does, so that the child is not sent a second. And it ends the child if we are killed.
 */
export class Watchdog {
  readonly #childPid: number;
  readonly #timer: NodeJS.Timeout;
  #shell: ChildProcess | undefined;
  #death: Promise<NodeJS.Signals | null> = Promise.resolve(null);
  #lastDeath: { signal: NodeJS.Signals | null; at: number } | undefined;
  #isDismissed = false;

  constructor(childPid: number) {
    this.#childPid = childPid;
    this.#timer = setTimeout(() => this.#start(), START_AFTER_MS);
  }

  async alsoReceived(signal: NodeJS.Signals): Promise<boolean> {
    if (this.#lastDeath?.signal === signal && Date.now() - this.#lastDeath.at < SIGNAL_LAG_MS) return true;
    // A shell that has the signal dies by it before it can act on the line, however busy the machine is.
    this.#shell?.stdin?.write('\n');
    return (await this.#death) === signal;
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
    shell.stdin?.on('error', () => {});
    this.#shell = shell;
    this.#death = new Promise((resolve) => {
      shell.on('error', () => resolve(null));
      shell.on('exit', (status, signal) => {
        if ((signal || status === 0) && !this.#isDismissed) this.#start();
        this.#lastDeath = { signal, at: Date.now() };
        resolve(signal);
      });
    });
  }
}
