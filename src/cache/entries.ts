import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, listFilesBelow, publishPrivateFile, uniqueSuffix } from '../system/files.ts';
import { type Guard, guardsHold } from '../system/guard.ts';
import { BUILD_ID } from '../system/installation.ts';
import { interruptibly } from '../system/interruption.ts';
import { Probe } from '../system/probe.ts';
import { withStatusLine } from '../system/status-line.ts';
import { isOursAlone, requireCache } from './location.ts';
import { touch, withLock } from './lock.ts';

/** Names the script that an entry was made for, so that pruning can tell whether it is running. */
export const OWNER_FILE = '.script';

export interface Recipe<Result> {
  /** What the person is waiting for, such as "compiling hello.c". */
  readonly activity: string;
  /** Everything known beforehand that the result depends on. */
  readonly key: readonly (string | Buffer)[];
  readonly script?: string;
  /** Fills the entry's folder. The result must survive JSON. */
  build(workshop: Workshop): Promise<Result>;
}

export interface Workshop {
  readonly directory: string;
  /** A folder that is removed after the build. */
  readonly scratch: string;
  /** Takes what the build turns out to depend on. */
  readonly inputs: Probe;
  readonly startedAt: number;
  readonly abort: AbortSignal;
}

export interface Entry<Result> {
  readonly directory: string;
  readonly result: Result;
}

interface EntryRecord<Result> extends Entry<Result> {
  readonly guards: readonly Guard[];
}

/**
 * Finds or builds a folder in the cache, and adds its guards to `probe`. Every build gets a new folder, which counts
 * only once its record has been renamed into place. So a running script keeps its own, and a half-made one is unseen.
 */
export async function ensureEntry<Result>(recipe: Recipe<Result>, probe: Probe): Promise<Entry<Result>> {
  const root = requireCache(probe.start.variables);
  const key = digest([BUILD_ID, ...recipe.key]);
  const recordFile = join(root, 'records', key);
  const reuse = (): Entry<Result> | undefined => reuseEntry(recordFile, probe);
  const build = async (abort: AbortSignal): Promise<Entry<Result>> => {
    const directory = join(root, 'entries', `${key}-${uniqueSuffix()}`);
    const inputs = new Probe(probe.start);
    const result = await buildEntry(recipe, directory, inputs, abort);
    // The key no longer describes the result if, say, the script was saved again meanwhile.
    if (inputs.isSettled && guardsHold(probe.guards, probe.start)) {
      const record: EntryRecord<Result> = { directory, result, guards: inputs.guards };
      publishPrivateFile(recordFile, JSON.stringify(record));
    }
    probe.absorb(inputs);
    return { directory, result };
  };
  return (
    reuse() ??
    interruptibly((abort) =>
      withStatusLine(recipe.activity, () => withLock(`${recordFile}.lock`, abort, async () => reuse() ?? build(abort))),
    )
  );
}

/** A file with the given name and content, in an entry of its own. */
export async function ensureFile(name: string, content: Buffer, script: string, probe: Probe): Promise<string> {
  const build = async ({ directory }: Workshop): Promise<string> => {
    const path = join(directory, 'copy', name);
    mkdirSync(join(directory, 'copy'));
    writeFileSync(path, content);
    return path;
  };
  const recipe = { activity: `copying ${name}`, key: ['file', script, name, content], script, build };
  return (await ensureEntry(recipe, probe)).result;
}

function digest(parts: readonly (string | Buffer)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest('hex').slice(0, 32);
}

function reuseEntry<Result>(recordFile: string, probe: Probe): Entry<Result> | undefined {
  return attempt(() => {
    if (!isOursAlone(statSync(recordFile))) return undefined;
    const record: EntryRecord<Result> = JSON.parse(readFileSync(recordFile, 'utf8'));
    touch(record.directory);
    if (!guardsHold(record.guards, probe.start)) return undefined;
    probe.keep(record.guards);
    return record;
  });
}

async function buildEntry<Result>(
  recipe: Recipe<Result>,
  directory: string,
  inputs: Probe,
  abort: AbortSignal,
): Promise<Result> {
  const scratch = join(directory, 'scratch');
  try {
    mkdirSync(scratch, { recursive: true, mode: 0o700 });
    const result = await recipe.build({ directory, scratch, inputs, startedAt: Date.now(), abort });
    rmSync(scratch, { recursive: true, force: true });
    for (const file of listFilesBelow(directory)) inputs.observe('stamp', file);
    if (recipe.script) writeFileSync(join(directory, OWNER_FILE), recipe.script);
    return result;
  } catch (error) {
    rmSync(directory, { recursive: true, force: true });
    throw error;
  }
}
