import { type ChildProcess, spawn } from 'node:child_process';
import { FOR_EDITOR_VARIABLE } from '../../drivers/driver.ts';
import { BIN_FILE } from '../../system/installation.ts';
import type { Variables } from '../../system/process-context.ts';
import { withCallersUmask } from '../../system/umask.ts';

export interface BuildResult {
  readonly succeeded: boolean;
  readonly output: string;
}

const SUMMARY = /^\d+ scripts? ready in [^\0]*$/m;

/** `cache warm` on one script. It is a process of its own, so that a long build holds up no answer. */
export class SaveBuild {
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

  /** It ends its compiler, and cleans up. */
  async stop(): Promise<void> {
    this.#child.kill('SIGTERM');
    await this.ended;
  }
}
