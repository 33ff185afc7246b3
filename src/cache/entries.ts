import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { createHash } from '../system/digest.ts';
import { CacheMiss } from '../system/failure.ts';
import { listFilesBelow, touch, uniqueSuffix } from '../system/files.ts';
import { guardsHold } from '../system/guard.ts';
import { Interruption } from '../system/interruption.ts';
import { Probe } from '../system/probe.ts';
import type { Variables } from '../system/process-context.ts';
import { withStatusLine } from '../system/status-line.ts';
import { PRIVATE_UMASK } from '../system/umask.ts';
import { leaseKey } from './leases.ts';
import { chooseCache, requireCache } from './location.ts';
import { withMutex } from './mutex.ts';
import { type Entry, entriesPrefix, findEntry, type Key, makeKey, publishRecord, recordFileOf } from './records.ts';
import { userId } from './trust.ts';

/** Names the script that an entry was made for, so that pruning can tell whether it is running. */
export const OWNER_FILE = '.script';
/** Holds a digest of the script's text as it was built. The language server trusts only that text. */
export const SCRIPT_DIGEST_FILE = '.script-digest';

export const TOOLS_KEY = '00000000';

/** How to find a cache entry, and how to build it if it is missing. */
export interface EntrySpec<Result> {
  /** What the person is waiting for, such as "compiling hello.c". */
  readonly activity: string;
  /** Everything known beforehand that the result depends on. For a file, that is `Probe.identity`. */
  readonly key: readonly (string | Buffer)[];
  /** The script that the entry belongs to. `bytes` is set only if the entry is a build of that script. */
  readonly script?: { readonly path: string; readonly bytes?: Buffer };
  /** Running scripts add files to the entry, so a read-only cache is used only if there is no writable cache. */
  readonly isWrittenByRuns?: boolean;
  /** The cached entry has turned out to be wrong, so it is ignored and built again. */
  readonly isRenewed?: boolean;
  /**
   * Whether the file is unused at run time. If only such files contain the cache's path, the entry can still be moved.
   */
  isByProduct?(file: string): boolean;
  /** Fills the entry's folder. The result must survive JSON. */
  build(context: BuildContext): Promise<Result>;
}

/** What the build of one cache entry works with. */
export interface BuildContext {
  readonly directory: string;
  /** A folder that is removed after the build. */
  readonly scratch: string;
  /** Records the files and variables that the build turns out to depend on. */
  readonly inputs: Probe;
  readonly startedAt: number;
  readonly interruption: Interruption;
}

/**
 * Finds or builds a cache entry, and adds its guards to `probe`. Every build gets a new folder, which is used only once
 * its record has been renamed into place. So a running script keeps its folder, and no run sees a half-made folder.
 */
export async function ensureEntry<Result>(spec: EntrySpec<Result>, probe: Probe): Promise<Entry<Result>> {
  const { writable, roots, key, reuse } = lookUp<Result>(spec, probe);
  const found = reuse();
  if (found) return found;
  if (probe.context.isCacheOnly) throw new CacheMiss(spec.activity);

  const root = writable ?? requireCache(probe.context.variables);
  const build = async (interruption: Interruption): Promise<Entry<Result>> => {
    const directory = `${entriesPrefix(root)}${key.name}-${uniqueSuffix()}`;
    const inputs = new Probe(probe.context);
    const result = await buildEntry(spec, directory, inputs, interruption);
    // Publish the record only if the key still describes the result. The script may have been saved again meanwhile.
    if (inputs.isCacheable && guardsHold(probe.guards, probe.context)) {
      const embeddedRoots = findEmbeddedRoots(spec, directory, roots);
      publishRecord(root, key, { directory, result, guards: inputs.guards, embeddedRoots });
    }
    probe.merge(inputs);
    return { directory, result };
  };
  return Interruption.holdBack((interruption) =>
    withStatusLine(spec.activity, () =>
      withMutex(`${recordFileOf(root, key)}.lock`, interruption, async () => reuse() ?? build(interruption)),
    ),
  );
}

/** The entry for a key, if one has been built and is current. */
export function peekEntry<Result>(key: EntrySpec<Result>['key'], probe: Probe): Entry<Result> | undefined {
  return lookUp<Result>({ key }, probe).reuse();
}

interface LookUp<Result> {
  readonly writable: string | undefined;
  readonly roots: readonly string[];
  readonly key: Key;
  reuse(): Entry<Result> | undefined;
}

function lookUp<Result>(
  spec: Pick<EntrySpec<Result>, 'key' | 'isWrittenByRuns' | 'isRenewed'>,
  probe: Probe,
): LookUp<Result> {
  const { root: writable, readOnlyCache } = chooseCache(probe.context.variables);
  const caches = [
    ...(readOnlyCache && !(spec.isWrittenByRuns && writable) ? [{ ...readOnlyCache, mustRunPrograms: true }] : []),
    ...(writable ? [{ root: writable, owners: [userId()], mustRunPrograms: false }] : []),
  ];
  const roots = caches.map(({ root }) => root);
  const key = makeKey(spec.key, roots);
  if (writable && !probe.context.isCacheOnly) leaseKey(writable, key.name);
  const reuse = (): Entry<Result> | undefined => {
    for (const cache of spec.isRenewed ? [] : caches) {
      const entry = findEntry<Result>(cache, key, roots, probe);
      if (entry && cache.root === writable) touch(entry.directory);
      if (entry) return entry;
    }
    return undefined;
  };
  return { writable, roots, key, reuse };
}

/** A file with the given name and content, in an entry of its own. */
export async function ensureFile(name: string, content: Buffer, script: string, probe: Probe): Promise<string> {
  const build = async ({ directory }: BuildContext): Promise<string> => writeCopy(directory, name, content);
  const spec = { activity: `copying ${name}`, key: ['file', script, name, content], script: { path: script }, build };
  return (await ensureEntry(spec, probe)).result;
}

/** Writes the copy in a subfolder, so that its name cannot clash with the entry's other files. */
export function writeCopy(entryDirectory: string, name: string, content: Buffer): string {
  const path = join(entryDirectory, 'copy', name);
  mkdirSync(dirname(path));
  writeFileSync(path, content);
  return path;
}

/** Returns a folder for compilers' own caches. It is named like an entry, so it is counted, pruned and cleaned too. */
export function useToolsEntry(variables: Variables, name = 'tools'): string {
  const directory = join(requireCache(variables), 'entries', `${TOOLS_KEY}-${name}`);
  touch(directory);
  return directory;
}

/** Lets one build at a time use a folder of `useToolsEntry`. The lock also keeps the folder from being pruned. */
export function withToolsEntry<Result>(
  name: string,
  { inputs, interruption }: BuildContext,
  work: (directory: string) => Promise<Result>,
): Promise<Result> {
  const { variables } = inputs.context;
  const lock = join(requireCache(variables), 'records', `${TOOLS_KEY}.lock`);
  return withMutex(lock, interruption, () => work(useToolsEntry(variables, name)));
}

export function digestOfScript({ path, bytes }: { readonly path: string; readonly bytes: Buffer }): string {
  return createHash().update(`${path}\0`).update(bytes).digest('hex');
}

/** The cache roots whose paths are written inside the entry's files. */
function findEmbeddedRoots({ isByProduct }: EntrySpec<unknown>, directory: string, roots: readonly string[]): string[] {
  const files = listFilesBelow(directory).filter((file) => !isByProduct?.(file));
  const contents = files.map((file) =>
    lstatSync(file).isSymbolicLink() ? readlinkSync(file, 'buffer') : readFileSync(file),
  );
  return roots.filter((root) => contents.some((content) => content.includes(entriesPrefix(root))));
}

/** Takes permissions away from other users, because a compiler writes its files under the caller's umask. */
function makePrivate(path: string): void {
  const stats = lstatSync(path);
  if (!stats.isSymbolicLink() && stats.mode & PRIVATE_UMASK) chmodSync(path, stats.mode & ~PRIVATE_UMASK);
  if (stats.isDirectory()) for (const name of readdirSync(path)) makePrivate(join(path, name));
}

async function buildEntry<Result>(
  spec: EntrySpec<Result>,
  directory: string,
  inputs: Probe,
  interruption: Interruption,
): Promise<Result> {
  const scratch = join(directory, 'scratch');
  try {
    mkdirSync(scratch, { recursive: true, mode: 0o700 });
    const { path, bytes } = spec.script ?? {};
    const [result, digest] = await Promise.all([
      spec.build({ directory, scratch, inputs, startedAt: Date.now(), interruption }),
      // The digest waits for a turn of the event loop, so that the compiler starts first.
      path && bytes && new Promise(setImmediate).then(() => digestOfScript({ path, bytes })),
    ]);
    rmSync(scratch, { recursive: true, force: true });
    makePrivate(directory);
    for (const file of listFilesBelow(directory)) inputs.observe('stamp', file);
    if (path) writeFileSync(join(directory, OWNER_FILE), path);
    if (digest) writeFileSync(join(directory, SCRIPT_DIGEST_FILE), digest);
    return result;
  } catch (error) {
    rmSync(directory, { recursive: true, force: true });
    throw error;
  }
}
