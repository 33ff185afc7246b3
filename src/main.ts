import { launch } from './launch/node-launcher.ts';
import { readProcessContext } from './launch/read-process-context.ts';
import { findPlan } from './plan/store.ts';
import { BACKGROUND_REQUEST } from './system/process-context.ts';
import { exitWith } from './system/report.ts';

async function main(): Promise<void> {
  const { context, planOutput } = readProcessContext();
  if (context.words[1] === BACKGROUND_REQUEST) return (await import('./background.ts')).runInBackground(context);
  const cached = planOutput === undefined ? findPlan(context) : undefined;
  if (cached) return launch(cached, context);
  // The planner is a bundle of its own, which a warm run does not even parse.
  const { runUncached } = await import('./uncached.ts');
  return runUncached(context, planOutput);
}

main().catch(exitWith);
