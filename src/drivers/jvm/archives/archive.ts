import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statfsSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type BuildContext, ensureEntry, peekEntry, useToolsEntry } from '../../../cache/entries.ts';
import { chooseCache } from '../../../cache/location.ts';
import { makeKey, recordFileOf } from '../../../cache/records.ts';
import type { Job } from '../../../prepare/job.ts';
import { checksum, toHex } from '../../../system/checksum.ts';
import { mayDetach, startDetached } from '../../../system/detach.ts';
import { Failure, Interrupted } from '../../../system/failure.ts';
import { attempt, statIfPresent, succeeds } from '../../../system/files.ts';
import { Probe } from '../../../system/probe.ts';
import type { ToolResult } from '../../../system/run-tool.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { NO_PERF_DATA, type Pair, readReport } from '../toolkit/exchange.ts';
import { runJdkTool, type ToolContext } from '../toolkit/toolkit.ts';

/**
 * A class data archive, with classes that a JVM has already parsed and verified. Making an archive takes seconds, and
 * no run needs one except to save time.
 */
export interface Archive {
  readonly activity: string;
  readonly key: string;
  /** The data from which recipes.ts recreates this object in another process. */
  readonly recipe: { readonly kind: 'compiler' | 'kotlin' | 'libraries'; readonly [input: string]: unknown };
  /** Writes the file `archive` into the entry's folder. If the JVM refuses, the folder stays without that file. */
  make(context: ToolContext): Promise<void>;
}

export const ARCHIVE_FILE = 'archive';
/**
 * How long to wait before retrying an attempt that was killed, or could not write. A JVM that refuses to make an
 * archive is not asked again.
 */
const RETRY_AFTER_MS = 60 * 60_000;
/** More than any archive takes. */
const AMPLE_BYTES = 256 * 2 ** 20;

/**
 * The key has each jar's size and mtime. If either has changed, a JVM rejects the archive, and is then slower than
 * without an archive.
 */
export function keyOf(purpose: string, jdk: Jdk, jars: readonly string[]): string {
  const describe = (file: string): string => {
    const stats = statIfPresent(file);
    return `${file} ${stats?.size} ${stats && stats.mtimeMs / 1000n}`;
  };
  return [purpose, ...[join(jdk.home, 'lib/modules'), ...jars].map(describe)].join('\n');
}

/** The folder of an archive that has been made, or tried. */
export function findArchive({ key }: Archive, probe: Probe): string | undefined {
  return peekEntry([key], probe)?.directory;
}

/**
 * Guards the archive's absence, so that a plan without the archive is made again once the archive exists. Call this
 * before looking for the archive.
 */
export function watchArchive({ key }: Archive, probe: Probe): void {
  const { root, readOnlyCache } = chooseCache(probe.context.variables);
  if (!root) return;
  const roots = [...(readOnlyCache ? [readOnlyCache.root] : []), root];
  probe.observe('stamp', recordFileOf(root, makeKey([key], roots)));
}

/** Returns the archive's folder, unless something went wrong. */
export async function makeArchive(archive: Archive, probe: Probe): Promise<string | undefined> {
  const { activity, key, make } = archive;
  const build = (context: BuildContext): Promise<null> => make(context).then(() => null);
  try {
    const { directory } = await ensureEntry({ activity, key: [key], build }, probe);
    rmSync(noteOn(archive, 'begun', probe), { force: true });
    return directory;
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    return undefined;
  }
}

/**
 * Has the archive made, unless an attempt is under way or has lately failed. Returns the archive's folder if the
 * archive is ready now.
 */
export async function requestArchive(archive: Archive, probe: Probe): Promise<string | undefined> {
  if (!succeeds(() => noteAttempt(archive, probe))) return undefined;
  if (!mayDetach(probe.context)) return makeArchive(archive, probe);
  const { variables } = probe.context;
  // The detached process has another working directory, so the cache's path is made absolute.
  const cache = variables.SHEBANG_RUN_CACHE && { SHEBANG_RUN_CACHE: resolve(variables.SHEBANG_RUN_CACHE) };
  attempt(() => startDetached(archive.recipe, { ...variables, ...cache }));
  return undefined;
}

/** Throws unless this run creates the note. Only one of several runs can create it, and none can on a full disk. */
function noteAttempt(archive: Archive, probe: Probe): void {
  const note = noteOn(archive, 'begun', probe);
  const begunAt = statIfPresent(note)?.mtimeMs;
  if (begunAt !== undefined && Math.abs(Date.now() - Number(begunAt)) > RETRY_AFTER_MS) unlinkSync(note);
  writeFileSync(note, '.', { flag: 'wx' });
}

/** Counts a run in which an archive would have saved time, and returns how many there have been. */
export function countMiss(archive: Archive, probe: Probe): number {
  const count = (): number => {
    const tally = noteOn(archive, 'missed', probe);
    appendFileSync(tally, '.');
    return statSync(tally).size;
  };
  return attempt(count) ?? 0;
}

function noteOn({ key }: Archive, event: 'begun' | 'missed', probe: Probe): string {
  const folder = join(useToolsEntry(probe.context.variables), `archives-${event}`);
  mkdirSync(folder, { recursive: true });
  return join(folder, toHex(checksum(Buffer.from(key))));
}

/** The classes of the JDK's own archive, then the classes that a run of `words` loads, as lines for `dumpClasses`. */
export async function listLoadedClasses(jdk: Jdk, words: readonly string[], context: ToolContext): Promise<string[]> {
  await runJdkTool(jdk, 'java', [NO_PERF_DATA, '-XX:DumpLoadedClassList=loaded', ...words], context);
  return [join(jdk.home, 'lib/classlist'), join(context.scratch, 'loaded')]
    .flatMap((file) => (existsSync(file) ? readFileSync(file, 'utf8').split('\n') : []))
    .filter((line) => !line.includes(' source: '))
    .map((line) => line.replace(/ id: \d+$/, ''));
}

export async function dumpClasses(
  jdk: Jdk,
  classes: readonly string[],
  words: readonly string[],
  context: ToolContext,
): Promise<void> {
  writeFileSync(join(context.scratch, 'classes'), `${[...new Set(classes)].join('\n')}\n`);
  const dump = ['-Xshare:dump', '-XX:SharedClassListFile=classes', `-XX:SharedArchiveFile=${ARCHIVE_FILE}`];
  keepIfWhole((await runJdkTool(jdk, 'java', [NO_PERF_DATA, ...dump, ...words], context)).succeeded, context);
}

/** Moves a complete archive from the scratch folder into the entry, so that a failure leaves no partial archive. */
export function keepIfWhole(isWhole: boolean, { scratch, directory }: ToolContext): void {
  if (isWhole && succeeds(() => renameSync(join(scratch, ARCHIVE_FILE), join(directory, ARCHIVE_FILE)))) return;
  // A JVM that runs out of disk space fails in the same way as one that refuses to make an archive. An entry without an
  // archive is never tried again, so on a full disk this throws, and no entry is made.
  const { bavail, bsize } = statfsSync(scratch);
  if (bavail * bsize < AMPLE_BYTES)
    throw new Failure(`no space for a class data archive in ${dirname(directory)}`, 'Free some space, and try again.');
}

/**
 * Requests the archive after a run has compiled without it. If it cannot be made in the background, it is requested
 * only once `misses` runs have lacked it.
 */
export async function considerArchive(archive: Archive, misses: number, { probe }: Job): Promise<void> {
  const unguarded = new Probe(probe.context);
  if (findArchive(archive, unguarded)) return;
  if (mayDetach(probe.context) || countMiss(archive, unguarded) >= misses) await requestArchive(archive, unguarded);
}

/**
 * Runs a compiler that writes a report, and reads the report. A damaged archive may stop a JVM in any way, so if there
 * is no report the compiler is run again without the archive. If there is still no report, the result is what the
 * compiler printed.
 */
export async function runForReport(
  file: string,
  archive: readonly string[],
  run: (archive: readonly string[]) => Promise<ToolResult>,
): Promise<Pair[] | string> {
  // A build may compile twice, so an earlier report may still be there.
  rmSync(file, { force: true });
  if (archive.length > 0)
    await run(archive).catch((error: unknown) => error instanceof Failure || Promise.reject(error));
  const first = attempt(() => readReport(file));
  if (first) return first;
  const { stdout, stderr } = await run([]);
  return attempt(() => readReport(file)) ?? stderr + stdout;
}
