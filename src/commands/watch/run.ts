import { closeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawnRequestOf } from '../../launch/node-launcher.ts';
import type { Plan } from '../../plan/plan.ts';
import { cannotStart, formatFailure } from '../../system/failure.ts';
import { attempt } from '../../system/files.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { writeStderr } from '../../system/report.ts';
import { type ExitStatus, startProcess } from '../../system/start-process.ts';

/** How long a run gets to clean up before it is killed. */
const GRACE_MS = 2000;
const POLL_MS = 10;

/** One run of a script. It has a process group of its own, so that its children can be stopped with it. */
export class Run {
  readonly startedAt = Date.now();
  endedAt: number | undefined;
  /** Undefined once the group is empty, because another process may then get its id. */
  #group: number | undefined;
  #isStopped = false;
  readonly #ended: Promise<void>;

  /** `onEnd` is called unless the run is stopped. */
  constructor(plan: Plan, context: ProcessContext, onEnd: (end: ExitStatus) => void) {
    const request = spawnRequestOf(plan, context);
    const { pid, ended } = startProcess({ ...request, hasOwnGroup: true });
    for (const descriptor of request.descriptors)
      if (descriptor > 2 && descriptor !== context.stdin) closeSync(descriptor);
    this.#group = pid;
    this.#ended = ended.then(
      (end) => {
        this.endedAt = Date.now();
        this.#signal(0);
        if (!this.#isStopped) onEnd(end);
      },
      (error: unknown) => writeStderr(formatFailure(cannotStart(request.program, error))),
    );
  }

  async stop(signal: NodeJS.Signals): Promise<void> {
    this.#isStopped = true;
    this.#signal(signal);
    for (const deadline = Date.now() + GRACE_MS; this.#signal(0) && Date.now() < deadline; ) await sleep(POLL_MS);
    this.#signal('SIGKILL');
    await this.#ended;
  }

  /** Returns whether the group still has a process. */
  #signal(signal: NodeJS.Signals | 0): boolean {
    const group = this.#group;
    if (group === undefined || !attempt(() => process.kill(-group, signal))) this.#group = undefined;
    return this.#group !== undefined;
  }
}
