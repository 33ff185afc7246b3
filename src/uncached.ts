import { findCommandLine, suggestCommand, warnOfHiddenCommand } from './commands/command-line/recognise.ts';
import { launch } from './launch/node-launcher.ts';
import { encodePlan } from './plan/format.ts';
import { makePlan } from './planner/make-plan.ts';
import { exitWith, writeAll } from './system/report.ts';
import type { Start } from './system/start.ts';

/** Serves a start that no cached plan covers. Reports its own failures, because their classes are this bundle's. */
export function runUncached(start: Start, planOutput: number | undefined): Promise<void> {
  return planAndRun(start, planOutput).catch((error: unknown) => exitWith(suggestCommand(error, start)));
}

async function planAndRun(start: Start, planOutput: number | undefined): Promise<void> {
  const commandLine = findCommandLine(start);
  if (commandLine) {
    // yargs is loaded for subcommands only, never on the way to a script.
    const { runCommandLine } = await import('./commands/command-line/cli.ts');
    return runCommandLine(commandLine);
  }
  warnOfHiddenCommand(start);
  const { plan } = await makePlan(start);
  if (planOutput === undefined) return launch(plan, start);
  writeAll(planOutput, encodePlan(plan));
  // An orderly exit would put the terminal back as Node found it, under a pager that has set it up since.
  process.kill(process.pid, 'SIGKILL');
}
