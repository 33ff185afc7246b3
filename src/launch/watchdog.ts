import type { ChildProcess } from 'node:child_process';

/** The watchdog's shell starts after this delay, so that a short-lived child does not pay for starting it. */
const START_AFTER_MS = 10;
/** A signal that killed the shell may reach this process up to this much later. */
const SIGNAL_LAG_MS = 50;
/** The shell exits when it reads a line. If its input ends instead, we were killed, and the shell kills the child. */
const WATCH = 'ulimit -c 0; read -r line || kill -KILL "$0"';

/**
 * An idle shell in our process group, which does two things that Node cannot. If a signal kills the shell too, the
 * signal went to the whole group, as Ctrl-C does, and the child must not be sent it again. And if we are killed, the
 * shell kills the child.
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
    // A shell with the signal pending dies before it can read this line, however busy the machine is.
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
