import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { rememberDigests } from './cache/digests.ts';
import { makeArchive } from './drivers/jvm/archives/archive.ts';
import { archiveFrom } from './drivers/jvm/archives/recipes.ts';
import { Probe } from './system/probe.ts';
import type { ProcessContext } from './system/process-context.ts';
import { killStartedGroups, lowerPriority } from './system/start-process.ts';
import { PRIVATE_UMASK } from './system/umask.ts';

/** A delay that lets the script start first. Even low-priority work slows a script if two processors share a core. */
const HEAD_START_MS = 1000;
const TIME_LIMIT_MS = 5 * 60_000;

/** Builds the class data archive whose recipe is on stdin. The run that asked for the archive does not wait for it. */
export async function runInBackground(context: ProcessContext): Promise<void> {
  process.umask(PRIVATE_UMASK);
  setTimeout(giveUp, TIME_LIMIT_MS).unref();
  const recipe = JSON.parse(readFileSync(0, 'utf8'));
  await sleep(HEAD_START_MS);
  lowerPriority(process.pid);
  rememberDigests(context.variables);
  const probe = new Probe(context);
  await makeArchive(archiveFrom(recipe, probe), probe);
}

/** The SIGTERM lets the build remove its half-made cache entry. */
function giveUp(): void {
  killStartedGroups();
  process.kill(process.pid, 'SIGTERM');
}
