import { type ChildProcess, spawn } from 'node:child_process';
import { FOR_EDITOR_VARIABLE } from '../../drivers/driver.ts';
import { BIN_FILE } from '../../system/installation.ts';
import type { Variables } from '../../system/process-context.ts';
import { withCallersUmask } from '../../system/umask.ts';

export interface BuildResult {
  readonly succeeded: boolean;
  readonly output: string;
}

/** The last line of `cache warm`, as in `0 scripts ready in /cache; 1 failed: a.c.` */
const SUMMARY = /^\d+ scripts? ready in [^\0]*$/m;

interface BuildListener {
  /** Is called when a build of this version of the document starts. The next build waits for the returned promise. */
  started(ended: Promise<BuildResult>, version: number): Promise<void>;
  allEnded(): void;
}

/** Builds a script after each save. Any number of saves during a build cause just one more build. */
export class BuildQueue {
  readonly #start: () => SaveBuild;
  readonly #listener: BuildListener;
  #running: SaveBuild | undefined;
  #waitingVersion: number | undefined;
  #isClosed = false;

  constructor(path: string, variables: Variables, listener: BuildListener) {
    this.#start = () => new SaveBuild(path, variables);
    this.#listener = listener;
  }

  get isBusy(): boolean {
    return this.#running !== undefined;
  }

  add(version: number): void {
    this.#waitingVersion = version;
    if (!this.#running) void this.#buildAll();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#running?.stop();
  }

  async #buildAll(): Promise<void> {
    while (this.#waitingVersion !== undefined && !this.#isClosed) {
      const version = this.#waitingVersion;
      this.#waitingVersion = undefined;
      this.#running = this.#start();
      await this.#listener.started(this.#running.ended, version);
    }
    this.#running = undefined;
    this.#listener.allEnded();
  }
}

/**
 * A run of `cache warm` on one script. It has a process of its own, so that a long build delays no answer to the
 * editor.
 */
class SaveBuild {
  readonly ended: Promise<BuildResult>;
  readonly #child: ChildProcess;

  constructor(path: string, variables: Variables) {
    const env = { ...variables, [FOR_EDITOR_VARIABLE]: '1' };
    this.#child = withCallersUmask(() =>
      spawn(BIN_FILE, ['cache', 'warm', path], { env, stdio: ['ignore', 'ignore', 'pipe'] }),
    );
    let output = '';
    this.#child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      output += text;
    });
    this.#child.on('error', ({ message }) => {
      output += message;
    });
    this.ended = new Promise((resolve) =>
      this.#child.on('close', (status) => resolve({ succeeded: status === 0, output: output.replace(SUMMARY, '') })),
    );
  }

  /** On SIGTERM, `cache warm` ends its compiler and cleans up. */
  async stop(): Promise<void> {
    this.#child.kill('SIGTERM');
    await this.ended;
  }
}
