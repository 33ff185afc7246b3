import { launch } from './launch/node-launcher.ts';
import { readStart } from './launch/read-start.ts';
import { findPlan } from './plan/store.ts';
import { exitWith } from './system/report.ts';

async function main(): Promise<void> {
  const { start, planOutput } = readStart();
  const cached = planOutput === undefined ? findPlan(start) : undefined;
  if (cached) return launch(cached, start);
  // The planner is a bundle of its own, which a warm run does not even parse.
  const { runUncached } = await import('./uncached.ts');
  return runUncached(start, planOutput);
}

main().catch(exitWith);
