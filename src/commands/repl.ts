import { ensureFile } from '../cache/entries.ts';
import { driverOf } from '../drivers/table.ts';
import type { Plan } from '../plan/plan.ts';
import { readJob, withScriptIdentity } from '../planner/make-plan.ts';
import { preparePromptByProfile } from '../prepare/prompt.ts';
import { Catalog } from '../profile/catalog.ts';
import { Failure } from '../system/failure.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { PRIVATE_UMASK } from '../system/umask.ts';
import { processContextByHand } from './shared/process-context-of.ts';

/**
 * The plan for a prompt. `words` are what would follow `shebang-run` in a run by hand, or the name of a language alone.
 */
export async function repl(words: readonly string[], runsScript: boolean, caller: ProcessContext): Promise<Plan> {
  const callersUmask = process.umask(PRIVATE_UMASK);
  const [first = ''] = words;
  const isBare = words.length === 1 && new Catalog(new Probe(caller)).names().includes(first);
  const typed = isBare ? [first, await ensureFile('prompt', Buffer.of(), '', new Probe(caller))] : words;
  const start = processContextByHand(typed, caller);
  const probe = new Probe(start);
  const { invocation, choice, job: read } = readJob(probe);
  const job = isBare ? { ...read, script: { ...read.script, directory: probe.workingDirectory() } } : read;

  const { name, profile } = choice;
  const prepare = profile && (profile.repl ? preparePromptByProfile : driverOf(profile).preparePrompt);
  if (!profile || !prepare) {
    throw new Failure(
      `there is no prompt for ${name} scripts`,
      'To run a script again after each save, use `shebang-run --watch SCRIPT`.',
    );
  }
  const command = withScriptIdentity(await prepare(profile, job, runsScript && !isBare), job.script);
  process.umask(callersUmask);
  // The launcher takes the script's arguments from the caller's words, which end with the same arguments but start with
  // `repl`.
  return { guards: [], scriptIndex: invocation.scriptIndex + caller.words.length - start.words.length, command };
}
