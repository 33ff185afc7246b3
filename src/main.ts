import { launch } from './launch/node-launcher.ts';
import { readStart } from './launch/read-start.ts';
import { findPlan } from './plan/store.ts';
import { exitWith } from './system/report.ts';

async function main(): Promise<void> {
  const { start, isForNativeLauncher } = readStart();
  const cached = isForNativeLauncher ? undefined : findPlan(start);
  if (cached) return launch(cached, start);
  // The planner is a bundle of its own, which a warm run does not even parse.
  const { runUncached } = await import('./uncached.ts');
  return runUncached(start, isForNativeLauncher);
}

main().catch(exitWith);
