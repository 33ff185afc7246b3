import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { candidateRoots, isOursAlone } from '../cache/location.ts';
import { checksum, toHex } from '../system/checksum.ts';
import { attempt, publishPrivateFile, touch } from '../system/files.ts';
import { guardsHold } from '../system/guard.ts';
import { BUILD_ID } from '../system/installation.ts';
import { MOST_LEADING_WORDS, type Start } from '../system/start.ts';
import { decodePlan, encodePlan } from './format.ts';
import type { Plan } from './plan.ts';

const NOTE_USE_EVERY_MS = 60_000;

/**
 * The file name of the plan for a script at each position in turn, from 1: a launcher that knows no grammar tries
 * them all. A name is a checksum of the words up to the script and, if the script's path is relative, of the working
 * directory. It need not be unique, because the plan's guards repeat what went into it.
 */
export function* planNames({ words }: Pick<Start, 'words'>): Generator<string> {
  const add = (sum: number | undefined, text: string): number => checksum(Buffer.from(`${text}\0`), sum);
  let sum = add(add(undefined, BUILD_ID), words[0] ?? '');
  for (const word of words.slice(1, MOST_LEADING_WORDS + 1)) {
    sum = add(sum, word);
    yield toHex(word.startsWith('/') ? sum : add(sum, attempt(() => process.cwd()) ?? ''));
  }
}

/** The cached plan for this start, if there is one that can be trusted and still holds. */
export function findPlan(start: Start): Plan | undefined {
  for (const root of attempt(() => candidateRoots(start.variables)) ?? []) {
    const directory = join(root, 'plans');
    if (![root, directory].every((path) => isOursAlone(attempt(() => statSync(path))))) continue;
    for (const name of planNames(start)) {
      const plan = attempt(() => readPlan(join(directory, name)));
      if (plan && guardsHold(plan.guards, start)) return plan;
    }
  }
  return undefined;
}

export function storePlan(root: string, plan: Plan, start: Start): void {
  const name = [...planNames({ words: start.words.slice(0, plan.scriptIndex + 1) })][plan.scriptIndex - 1];
  if (name) publishPrivateFile(join(root, 'plans', name), encodePlan(plan));
}

function readPlan(path: string): Plan | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || !isOursAlone(stats)) return undefined;
  if (Date.now() - stats.mtimeMs > NOTE_USE_EVERY_MS) touch(path);
  return decodePlan(readFileSync(path));
}
