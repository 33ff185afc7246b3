import { launch } from './launch/node-launcher.ts';
import { readProcessContext } from './launch/read-process-context.ts';
import { findPlan } from './plan/store.ts';
import { exitWith } from './system/report.ts';

async function main(): Promise<void> {
  const { context, planOutput } = readProcessContext();
  const cached = planOutput === undefined ? findPlan(context) : undefined;
  if (cached) return launch(cached, context);
  // The planner is a bundle of its own, which a warm run does not even parse.
  const { runUncached } = await import('./uncached.ts');
  return runUncached(context, planOutput);
}

main().catch(exitWith);
