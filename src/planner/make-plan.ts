import { rememberDigests } from '../cache/digests.ts';
import { chooseCache } from '../cache/location.ts';
import { pruneIfDue } from '../cache/prune.ts';
import { hidesCommand } from '../invocation/command-names.ts';
import { type Invocation, readInvocation } from '../invocation/invocation.ts';
import { type Command, fixedVariables } from '../plan/command.ts';
import { condenseGuards } from '../plan/condense.ts';
import type { Plan } from '../plan/plan.ts';
import { storePlan } from '../plan/store.ts';
import type { Job, PreparedCommand } from '../prepare/job.ts';
import { Catalog } from '../profile/catalog.ts';
import { otherToolOfScript } from '../script/first-line.ts';
import { readOptionLines } from '../script/header.ts';
import type { Library } from '../script/lock-file.ts';
import { readScript, type Script } from '../script/read-script.ts';
import { mergeRunOptions, type RunOptions } from '../script/run-options.ts';
import { Failure, STATUS } from '../system/failure.ts';
import { attempt } from '../system/files.ts';
import { PLANNER_FILE } from '../system/installation.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { writeStderr } from '../system/report.ts';
import { PRIVATE_UMASK } from '../system/umask.ts';
import { shellWords } from '../system/words.ts';
import { chooseLanguage, type LanguageChoice } from './choose.ts';
import { prepare } from './dispatch.ts';
import { findOverriddenLanguage } from './unexpected-program.ts';

/** A plan, with the findings that led to it. */
export interface PlanResult {
  readonly script: Script;
  readonly runOptions: RunOptions;
  readonly choice: LanguageChoice;
  readonly mode: PreparedCommand['mode'];
  readonly engine: PreparedCommand['engine'];
  readonly libraries: readonly Library[];
  readonly plan: Plan;
  /** The reasons why the plan is not cached. Empty if there are none. */
  readonly uncacheableReasons: readonly string[];
}

export interface ParsedRun extends Pick<PlanResult, 'runOptions' | 'choice'> {
  readonly catalog: Catalog;
  readonly invocation: Invocation;
  readonly job: Job;
  /** The script's built-in language, if the user typed a program that is not a known interpreter in its place. */
  readonly overridden: string | undefined;
}

/** Makes the plan for a run, and builds what the script needs. The plan is cached if that is possible and safe. */
export async function makePlan(
  context: ProcessContext,
  isWarming = false,
  probe = new Probe(context),
): Promise<PlanResult> {
  rememberDigests(context.variables);
  const callersUmask = process.umask(PRIVATE_UMASK);
  try {
    const planning = await decide(probe, isWarming);
    // Without a cache the script still runs, only slower.
    attempt(() => {
      const { root } = chooseCache(context.variables);
      if (root && probe.isCacheable) storePlan(root, planning.plan, context);
      if (root) pruneIfDue(root);
    });
    return planning;
  } finally {
    process.umask(callersUmask);
  }
}

/** Finds the script that this invocation runs, with its language and its options. */
export function readJob(probe: Probe): ParsedRun {
  const catalog = new Catalog(probe);
  const invocation = readInvocation(probe, catalog);
  guardPlanName(invocation, probe);
  const script = readScript(invocation.scriptName, probe);
  const optionLines = readOptionLines(script, invocation.evidence === 'AT_EXECFN', probe);
  const runOptions = mergeRunOptions(optionLines, invocation.typed);
  const choice = chooseLanguage(script, runOptions, catalog);
  const given = { typed: mergeRunOptions([], invocation.typed), own: mergeRunOptions(optionLines, []) };
  const overridden = findOverriddenLanguage(choice, given, script, catalog);
  return { catalog, invocation, runOptions, choice, overridden, job: { script, options: choice.options, probe } };
}

async function decide(probe: Probe, isWarming: boolean): Promise<PlanResult> {
  const { catalog, invocation, runOptions, choice, job, overridden } = readJob(probe);
  const { script } = job;
  if (hidesCommand(invocation, probe))
    probe.markUncacheable(`its name hides a command, which each run warns of; run it as ./${script.name}`);
  const launcherOptions = runOptions.launcherOptions.map(({ text }) => text);
  const {
    command,
    mode,
    engine,
    libraries = [],
  } = await prepare(choice, launcherOptions, catalog, { ...job, isWarming });
  guardProgram(command.program, probe);
  if (overridden) warnOfProgram(command.program, overridden, job);
  const plan = {
    guards: condenseGuards(probe.guards),
    scriptIndex: invocation.scriptIndex,
    command: withScriptIdentity(command, script),
  };
  return {
    script,
    runOptions,
    choice,
    mode,
    engine,
    libraries,
    plan,
    uncacheableReasons: [...probe.uncacheableReasons],
  };
}

/** Adds the variables that tell a script its name and place, and those that its line 1 sets. */
export function withScriptIdentity(command: Command, script: Script): Command {
  const identity = fixedVariables({
    SHEBANG_RUN_NAME: script.name,
    SHEBANG_RUN_SCRIPT: script.path,
    SHEBANG_RUN_DIRECTORY: script.directory,
  });
  const parts = [...command.parts, ...identity];
  // If line 1's tool ran the script, the script would inherit the variables that line 1 sets. Our variables take
  // precedence, because a plan may set each name only once.
  const isSet = (name: string): boolean =>
    parts.some(({ into, template }) => into === 'variable' && template.startsWith(`${name}=`));
  const ofLine = Object.entries(otherToolOfScript(script)?.variables ?? {}).filter(([name]) => !isSet(name));
  return { ...command, parts: [...parts, ...fixedVariables(Object.fromEntries(ofLine))] };
}

function warnOfProgram(program: string, language: string, { script, probe }: Job): void {
  const usual = shellWords('shebang-run', language, script.name);
  writeStderr(`shebang-run: running ${program} on ${script.name}; to run it as ${language}, write \`${usual}\`\n`);
  probe.markUncacheable(
    `each run warns that ${program} is no known interpreter; put {} before the script if it is one`,
  );
}

/**
 * Guards that the program can be run, because remounting a cache `noexec` changes no stamp. If the program cannot be
 * run for another reason, the exec reports the error.
 */
function guardProgram(program: string, probe: Probe): void {
  if (probe.observe('runnable', program)) return;
  const { root, runsPrograms } = chooseCache(probe.context.variables);
  if (runsPrograms || root === undefined || !program.startsWith(root)) return;
  throw new Failure(
    `cannot run the compiled script: the cache ${root} is on a noexec mount`,
    'Set SHEBANG_RUN_CACHE to a folder on a mount that lets programs run.',
    STATUS.cannotRun,
  );
}

/** The working directory needs no guard here, because the script's real path gets one when it is read. */
function guardPlanName({ scriptIndex }: Invocation, probe: Probe): void {
  probe.observe('build', '');
  probe.observe('stamp', PLANNER_FILE);
  for (let index = 0; index <= scriptIndex; index++) probe.observe('word', String(index));
}
