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
/** Tells which text of that script was built, so that the language server can trust that text and no other. */
export const SCRIPT_DIGEST_FILE = '.script-digest';

export const TOOLS_KEY = '00000000';

/** How to find a cache entry, and how to build it if it is missing. */
export interface EntrySpec<Result> {
  /** What the person is waiting for, such as "compiling hello.c". */
  readonly activity: string;
  /** Everything known beforehand that the result depends on. For a file, that is `Probe.identity`. */
  readonly key: readonly (string | Buffer)[];
  /** It has `bytes` if the entry is a build of the script. */
  readonly script?: { readonly path: string; readonly bytes?: Buffer };
  /** Scripts add files to it as they run, so one in a read-only cache serves only where no other can be made. */
  readonly isWrittenByRuns?: boolean;
  /** The entry that the cache has has proved wrong, and is to be replaced. */
  readonly isRenewed?: boolean;
  /** A file that no run reads, so that a path in it does not tie the entry to this place of the cache. */
  isByProduct?(file: string): boolean;
  /** Fills the entry's folder. The result must survive JSON. */
  build(context: BuildContext): Promise<Result>;
}

/** What the build of one cache entry works with. */
export interface BuildContext {
  readonly directory: string;
  /** A folder that is removed after the build. */
  readonly scratch: string;
  /** Takes what the build turns out to depend on. */
  readonly inputs: Probe;
  readonly startedAt: number;
  readonly interruption: Interruption;
}

/**
 * Finds or builds a folder in the cache, and adds its guards to `probe`. Every build gets a new folder, which counts
 * only once its record has been renamed into place. So a running script keeps its own, and a half-made one is unseen.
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
    // The key no longer describes the result if, say, the script was saved again meanwhile.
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

/** In a folder of its own, where no name can clash with ours. */
export function writeCopy(entryDirectory: string, name: string, content: Buffer): string {
  const path = join(entryDirectory, 'copy', name);
  mkdirSync(dirname(path));
  writeFileSync(path, content);
  return path;
}

/** A folder for compilers' own caches. It is named as an entry, so that it is counted, pruned and cleaned as one. */
export function useToolsEntry(variables: Variables, name = 'tools'): string {
  const directory = join(requireCache(variables), 'entries', `${TOOLS_KEY}-${name}`);
  touch(directory);
  return directory;
}

/** Has one build at a time use such a folder, which is not pruned meanwhile. */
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

/** The caches whose paths the entry's files hold. */
function findEmbeddedRoots({ isByProduct }: EntrySpec<unknown>, directory: string, roots: readonly string[]): string[] {
  const files = listFilesBelow(directory).filter((file) => !isByProduct?.(file));
  const contents = files.map((file) =>
    lstatSync(file).isSymbolicLink() ? readlinkSync(file, 'buffer') : readFileSync(file),
  );
  return roots.filter((root) => contents.some((content) => content.includes(entriesPrefix(root))));
}

/** A tool writes under the caller's umask. */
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
      // Node has time for it once the tool has started.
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
