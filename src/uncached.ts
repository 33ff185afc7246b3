import { leaseForParent } from './cache/leases.ts';
import { findCommandLine, suggestCommand, warnOfHiddenCommand } from './commands/command-line/recognise.ts';
import { launch } from './launch/node-launcher.ts';
import { encodePlan } from './plan/format.ts';
import type { Plan } from './plan/plan.ts';
import { makePlan } from './planner/make-plan.ts';
import type { ProcessContext } from './system/process-context.ts';
import { exitWith, writeAll } from './system/report.ts';

/**
 * Handles a run that has no cached plan. Errors are reported here, because main.ts is another bundle with its own
 * copies of the error classes, where `instanceof` would fail.
 */
export function runUncached(context: ProcessContext, planOutput: number | undefined): Promise<void> {
  return planAndRun(context, planOutput).catch((error: unknown) => exitWith(suggestCommand(error, context)));
}

async function planAndRun(context: ProcessContext, planOutput: number | undefined): Promise<void> {
  const plan = await planOrObey(context, planOutput !== undefined);
  if (!plan) return;
  if (planOutput === undefined) return launch(plan, context);
  writeAll(planOutput, encodePlan(plan));
  // Exit by SIGKILL. A normal exit would restore the terminal settings that Node saw at its start, and so break a pager
  // that has changed them since: https://github.com/nodejs/node/issues/41143
  process.kill(process.pid, 'SIGKILL');
}

/** Makes the script's plan, or runs a subcommand. Returns undefined if the subcommand leaves no program to start. */
async function planOrObey(context: ProcessContext, isForNativeLauncher: boolean): Promise<Plan | undefined> {
  const commandLine = findCommandLine(context);
  if (commandLine) {
    // yargs is loaded for subcommands only, never on the way to a script.
    const { runCommandLine } = await import('./commands/command-line/cli.ts');
    return runCommandLine(commandLine);
  }
  warnOfHiddenCommand(context);
  if (isForNativeLauncher) leaseForParent();
  return (await makePlan(context)).plan;
}
