import { relative } from 'node:path';
import { readInvocation } from '../../invocation/invocation.ts';
import { namesStream } from '../../invocation/streams.ts';
import type { Plan } from '../../plan/plan.ts';
import { makePlan, readJob } from '../../planner/make-plan.ts';
import { Catalog } from '../../profile/catalog.ts';
import { readScript } from '../../script/read-script.ts';
import { caught, Failure } from '../../system/failure.ts';
import { type Guard, observe } from '../../system/guard.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { dieBy } from '../../system/report.ts';
import type { ExitStatus } from '../../system/start-process.ts';
import { say, sayFailure } from '../shared/output.ts';
import { processContextByHand } from '../shared/process-context-of.ts';
import { pathOf, waitForChange } from './changes.ts';
import { filesNamedIn, guardsOnInputs, watchNeighbours } from './inputs.ts';
import { OwnOutput } from './own-output.ts';
import { Run } from './run.ts';

const ENDING_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];
/** A change that is noticed within this time after the end of a run still counts as made during the run. */
const NOTICE_MS = 150;

/** `words` are what would follow `shebang-run` in a run by hand. Only a signal ends the loop. */
export async function watchScript(words: readonly string[], caller: ProcessContext): Promise<never> {
  return new Watcher(processContextByHand(words, caller)).loop();
}

class Watcher {
  readonly #context: ProcessContext;
  readonly #scriptPaths: readonly string[];
  #ownOutput = new OwnOutput();
  #guards: readonly Guard[] = [];
  #run: Run | undefined;
  #hasSaidNeighbours = false;
  #isEnding = false;

  constructor(context: ProcessContext) {
    const probe = new Probe(context);
    const { scriptName } = readInvocation(probe, new Catalog(probe));
    if (namesStream(scriptName))
      throw new Failure(`cannot watch ${scriptName}: it is not a file`, 'Name the script file.');
    this.#context = context;
    this.#scriptPaths = [probe.absolute(scriptName), readScript(scriptName, probe).path];
  }

  async loop(): Promise<never> {
    for (;;) {
      const plan = await this.#plan();
      const removeListeners = this.#endOnSignals();
      this.#run = plan && this.#start(plan);
      if (!this.#run) say('shebang-run: waiting for a change');
      const changed = await this.#waitForEdit();
      await this.#run?.stop('SIGTERM');
      if (this.#isEnding) await new Promise(() => {});
      // Remove our signal listeners before the next build, which handles signals itself.
      removeListeners();
      say(`shebang-run: ${shown(changed)} has changed`);
    }
  }

  #start(plan: Plan): Run {
    return new Run(plan, this.#context, ({ status, signal }: ExitStatus) =>
      say(
        `shebang-run: the script has ended ${signal ? `by ${signal}` : `with status ${status}`}; waiting for a change`,
      ),
    );
  }

  #endOnSignals(): () => void {
    const end = async (signal: NodeJS.Signals): Promise<void> => {
      this.#isEnding = true;
      await this.#run?.stop(signal);
      dieBy(signal);
    };
    for (const signal of ENDING_SIGNALS) process.on(signal, end);
    return () => {
      for (const signal of ENDING_SIGNALS) process.off(signal, end);
    };
  }

  /** Returns undefined if the script cannot run now. In both cases, it leaves the guards to wait on in `#guards`. */
  async #plan(): Promise<Plan | undefined> {
    const probe = new Probe(this.#context);
    // The old guards are observed again before the build, so that a save during the build is not missed.
    const earlier = this.#guards.map((guard) => this.#renewed(guard));
    this.#watchNeighbours(probe);
    try {
      const { plan } = await makePlan(this.#context, false, probe);
      this.#guards = guardsOnInputs(probe);
      return plan;
    } catch (error) {
      sayFailure(error);
      probe.keep(earlier);
      for (const file of [...this.#scriptPaths, ...filesNamedIn(error.message, '.')]) probe.watch(file);
      this.#guards = guardsOnInputs(probe);
      return undefined;
    }
  }

  #watchNeighbours(probe: Probe): void {
    const parsed = caught(() => readJob(probe));
    if (parsed instanceof Failure) return;
    const { profile } = parsed.choice;
    if (!profile || profile.build || /^(jshell|java|kotlin)$/.test(profile.driver ?? '')) return;
    watchNeighbours(profile, parsed.job.script.directory, probe);
    if (!this.#hasSaidNeighbours && profile.extensions.length > 0)
      say(`shebang-run: also watching the ${profile.extensions.join(' and ')} files beside the script`);
    this.#hasSaidNeighbours = true;
  }

  /** Waits for a change that the script did not make itself, and returns the changed path. */
  async #waitForEdit(): Promise<string> {
    for (;;) {
      const failed = await waitForChange(this.#guards, this.#context);
      const paths = [...new Set(failed.map(pathOf))];
      const script = paths.find((path) => this.#scriptPaths.includes(path));
      if (script) this.#ownOutput = new OwnOutput();
      const [edited] = script ? [script] : this.#withoutOwnOutput(paths);
      if (edited) return edited;
      this.#guards = this.#guards.map((guard) => (failed.includes(guard) ? this.#renewed(guard) : guard));
    }
  }

  #withoutOwnOutput(paths: readonly string[]): readonly string[] {
    const [run, now] = [this.#run, Date.now()];
    const isDuringRun = run !== undefined && now < (run.endedAt ?? now) + NOTICE_MS;
    const changes = isDuringRun
      ? paths.map((path) => ({ path, afterMs: now - run.startedAt, hasRunEnded: run.endedAt !== undefined }))
      : [];
    for (const path of this.#ownOutput.note(changes))
      say(`shebang-run: each run changes ${shown(path)}, so that is ignored during a run, until you edit the script`);
    return isDuringRun ? paths.filter((path) => !this.#ownOutput.paths.has(path)) : paths;
  }

  #renewed(guard: Guard): Guard {
    return { ...guard, seen: observe(guard.kind, guard.subject, this.#context) };
  }
}

function shown(path: string): string {
  const near = relative('.', path) || '.';
  return near.startsWith('..') ? path : near;
}
