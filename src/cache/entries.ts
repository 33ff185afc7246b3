import { mkdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checksum, toHex } from '../system/checksum.ts';
import { attempt, listFilesBelow, publishPrivateFile, succeeds, touch, uniqueSuffix } from '../system/files.ts';
import { type Guard, guardsHold } from '../system/guard.ts';
import { BUILD_ID } from '../system/installation.ts';
import { Interruption } from '../system/interruption.ts';
import { Probe } from '../system/probe.ts';
import type { Variables } from '../system/start.ts';
import { withStatusLine } from '../system/status-line.ts';
import { isOursAlone, requireCache } from './location.ts';
import { withLock } from './lock.ts';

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
  readonly interruption: Interruption;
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
  const key = Buffer.concat(
    [BUILD_ID, ...recipe.key].flatMap((part) => [Buffer.from(`\n${part.length}:`), Buffer.from(part)]),
  );
  // The name need not be unique, because a record ends with its whole key.
  const name = toHex(checksum(key));
  const recordFile = join(root, 'records', name);
  const reuse = (): Entry<Result> | undefined => reuseEntry(recordFile, key, probe);
  const build = async (interruption: Interruption): Promise<Entry<Result>> => {
    const directory = join(root, 'entries', `${name}-${uniqueSuffix()}`);
    const inputs = new Probe(probe.start);
    const result = await buildEntry(recipe, directory, inputs, interruption);
    // The key no longer describes the result if, say, the script was saved again meanwhile.
    if (inputs.isSettled && guardsHold(probe.guards, probe.start)) {
      const record: EntryRecord<Result> = { directory, result, guards: inputs.guards };
      publishPrivateFile(recordFile, Buffer.concat([Buffer.from(JSON.stringify(record)), key]));
    }
    probe.absorb(inputs);
    return { directory, result };
  };
  return (
    reuse() ??
    Interruption.holdBack((interruption) =>
      withStatusLine(recipe.activity, () =>
        withLock(`${recordFile}.lock`, interruption, async () => reuse() ?? build(interruption)),
      ),
    )
  );
}

/** A file with the given name and content, in an entry of its own. */
export async function ensureFile(name: string, content: Buffer, script: string, probe: Probe): Promise<string> {
  const build = async ({ directory }: Workshop): Promise<string> => writeCopy(directory, name, content);
  const recipe = { activity: `copying ${name}`, key: ['file', script, name, content], script, build };
  return (await ensureEntry(recipe, probe)).result;
}

/** In a folder of its own, where no name can clash with ours. */
export function writeCopy(entryDirectory: string, name: string, content: Buffer): string {
  const path = join(entryDirectory, 'copy', name);
  mkdirSync(dirname(path));
  writeFileSync(path, content);
  return path;
}

/** A folder for compilers' own caches. It is named as an entry, so that it is counted, pruned and cleaned as one. */
export function useToolsEntry(variables: Variables): string {
  const directory = join(requireCache(variables), 'entries', '00000000-tools');
  touch(directory);
  return directory;
}

function reuseEntry<Result>(recordFile: string, key: Buffer, probe: Probe): Entry<Result> | undefined {
  return attempt(() => {
    if (!isOursAlone(statSync(recordFile))) return undefined;
    const content = readFileSync(recordFile);
    const keyStart = content.indexOf('\n');
    if (!content.subarray(keyStart).equals(key)) return undefined;
    const record: EntryRecord<Result> = JSON.parse(content.toString('utf8', 0, keyStart));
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
  interruption: Interruption,
): Promise<Result> {
  const scratch = join(directory, 'scratch');
  try {
    mkdirSync(scratch, { recursive: true, mode: 0o700 });
    const result = await recipe.build({ directory, scratch, inputs, startedAt: Date.now(), interruption });
    // Node loads a module of its own for a recursive removal, and the folder is mostly empty.
    if (!succeeds(() => rmdirSync(scratch))) rmSync(scratch, { recursive: true, force: true });
    for (const file of listFilesBelow(directory)) inputs.observe('stamp', file);
    if (recipe.script) writeFileSync(join(directory, OWNER_FILE), recipe.script);
    return result;
  } catch (error) {
    rmSync(directory, { recursive: true, force: true });
    throw error;
  }
}
