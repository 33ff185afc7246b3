import { readFileSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { listCandidates } from '../cache/location.ts';
import { isOursAlone } from '../cache/trust.ts';
import { checksum, toHex } from '../system/checksum.ts';
import { attempt, publishPrivateFile, touch } from '../system/files.ts';
import { type Guard, guardsHold } from '../system/guard.ts';
import { BUILD_ID } from '../system/installation.ts';
import { MOST_LEADING_WORDS, type ProcessContext } from '../system/process-context.ts';
import { decodePlan, encodePlan } from './format.ts';
import type { Plan } from './plan.ts';

const NOTE_USE_EVERY_MS = 60_000;
/** A script keeps one plan for each of this many environments, such as cron's and a login shell's. */
const MOST_ENVIRONMENTS = 8;

/**
 * Yields the name that the plan's file would have if the script were word 1, then word 2, and so on. A launcher does
 * not know which word is the script, so it tries every name. A name is a checksum of the words up to the script and, if
 * the script's path is relative, of the working directory. A collision is harmless, because the plan's guards check
 * those words and that directory again.
 */
export function* planNames({ words }: Pick<ProcessContext, 'words'>): Generator<string> {
  const add = (sum: number | undefined, text: string): number => checksum(Buffer.from(`${text}\0`), sum);
  let sum = add(add(undefined, BUILD_ID), words[0] ?? '');
  for (const word of words.slice(1, MOST_LEADING_WORDS + 1)) {
    sum = add(sum, word);
    yield toHex(word.startsWith('/') ? sum : add(sum, attempt(() => process.cwd()) ?? ''));
  }
}

/** The cached plan for this invocation, if there is a trusted plan whose guards still hold. */
export function findPlan(context: ProcessContext): Plan | undefined {
  for (const { root } of attempt(() => listCandidates(context.variables)) ?? []) {
    const directory = join(root, 'plans');
    if (![root, directory].every((path) => isOursAlone(statIfFound(path)))) continue;
    for (const name of planNames(context)) {
      const plan = findInSlots(join(directory, name), context);
      if (plan) return plan;
    }
  }
  return undefined;
}

/** Writes to the first slot that is free or has this environment's plan, or else to the least recently used slot. */
export function storePlan(root: string, plan: Plan, context: ProcessContext): void {
  const name = [...planNames({ words: context.words.slice(0, plan.scriptIndex + 1) })][plan.scriptIndex - 1];
  if (name === undefined) return;
  const slots = slotsOf(join(root, 'plans', name));
  const isAvailable = (slot: string): boolean =>
    guardsHold(readPlan(slot, statIfFound(slot))?.guards.filter(isAboutEnvironment) ?? [], context);
  const lastUseOf = (slot: string): number => statIfFound(slot)?.mtimeMs ?? 0;
  const slot =
    slots.find(isAvailable) ?? slots.reduce((one, other) => (lastUseOf(other) < lastUseOf(one) ? other : one));
  // Guards on the environment come first, so a launcher rejects another environment's plan without looking at a file.
  const guards = [
    ...plan.guards.filter(isAboutEnvironment),
    ...plan.guards.filter((guard) => !isAboutEnvironment(guard)),
  ];
  publishPrivateFile(slot, encodePlan({ ...plan, guards }));
}

/** Whether a guard is on how the script was started, and not on a file that can change. */
function isAboutEnvironment({ kind, subject }: Guard): boolean {
  return (
    ['variable', 'variables', 'word', 'executed', 'laterScript'].includes(kind) ||
    (kind === 'realPath' && subject === '.')
  );
}

function slotsOf(path: string): string[] {
  return Array.from({ length: MOST_ENVIRONMENTS }, (_, slot) => (slot === 0 ? path : `${path}-${slot}`));
}

/** Slots are filled in order, so the first missing slot ends the search. */
function findInSlots(path: string, context: ProcessContext): Plan | undefined {
  for (const slot of slotsOf(path)) {
    const stats = statIfFound(slot);
    if (!stats) return undefined;
    const plan = readPlan(slot, stats);
    if (!plan || !guardsHold(plan.guards, context)) continue;
    if (Date.now() - stats.mtimeMs > NOTE_USE_EVERY_MS) touch(slot);
    return plan;
  }
  return undefined;
}

function readPlan(path: string, stats: Stats | undefined): Plan | undefined {
  return stats?.isFile() && isOursAlone(stats) ? attempt(() => decodePlan(readFileSync(path))) : undefined;
}

function statIfFound(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}
