import { chmodSync, existsSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import type { Lockable } from '../drivers/driver.ts';
import { driverOf } from '../drivers/table.ts';
import { readJob } from '../planner/make-plan.ts';
import {
  formatLock,
  isOurLock,
  type Lock,
  LockFailure,
  lockCommand,
  lockPathOf,
  readLock,
  requireFit,
  requireWhole,
} from '../script/lock-file.ts';
import { withLookedUpAdvice } from '../script/looked-up-advice.ts';
import type { Script } from '../script/read-script.ts';
import { caught, errorReason, Failure } from '../system/failure.ts';
import { replaceByRename } from '../system/files.ts';
import { uninterrupted } from '../system/interruption.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { PRIVATE_UMASK } from '../system/umask.ts';
import { pointOutPinned } from './outdated/pinned.ts';
import { expandFolders } from './shared/find-scripts.ts';
import { counted, say, sayFailure } from './shared/output.ts';
import { processContextOf } from './shared/process-context-of.ts';

interface LockOptions {
  readonly check: boolean;
  readonly update: boolean;
  /** The file mode of a new lock. */
  readonly mode: number;
}

/** Returns whether every script has a lock that fits, or needs none. */
export async function lockScripts(
  paths: readonly string[],
  { check, update }: { check: boolean; update: boolean },
  context: ProcessContext,
): Promise<boolean> {
  const options = { check, update, mode: 0o666 & ~process.umask(PRIVATE_UMASK) };
  const files = expandFolders(paths);
  let isWell = true;
  let withoutLibraries = 0;
  for (const file of files) {
    const isNamed = paths.includes(file);
    try {
      if (await lockScript(file, options, context).catch(withLookedUpAdvice)) continue;
      if (isNamed) say(`${file} has no libraries to lock.`);
      else withoutLibraries++;
    } catch (error) {
      if (endsCommand(error, { isNamed, check })) throw error;
      sayFailure(error);
      isWell = false;
    }
  }
  if (files.size === 0) say('No script was found.');
  if (withoutLibraries > 0) say(`Passed over ${counted(withoutLibraries, 'script')} without libraries.`);
  return isWell;
}

/**
 * A failure ends the command if the script was named explicitly, unless `--check` only found a lock that does not fit.
 */
export function endsCommand(error: unknown, { isNamed, check }: { isNamed: boolean; check: boolean }): boolean {
  return isNamed && !(check && error instanceof LockFailure);
}

/** Returns whether the script needs a lock. */
async function lockScript(file: string, options: LockOptions, context: ProcessContext): Promise<boolean> {
  const {
    choice: { profile },
    job,
  } = readJob(new Probe(processContextOf(file, context)));
  const { script } = job;
  if (script.isStream) throw new Failure(`cannot lock ${file}, which is no file`, 'Save the script to a file first.');
  const libraries = profile && (await driverOf(profile).libraries?.(profile, job));
  if (!libraries) return false;
  const hasLock = isOurLock(lockPathOf(script));
  if (!options.check) requireWhole(libraries, hasLock ? readEarlier(script) : undefined);
  if (libraries.requested.length === 0 && !hasLock) return false;
  await (options.check ? checkLock(script, libraries) : writeLock(script, libraries, options));
  if (options.update) await pointOutPinned(profile, job);
  return true;
}

async function checkLock(script: Script, libraries: Lockable): Promise<void> {
  if (!existsSync(lockPathOf(script)))
    throw new LockFailure(`${script.name} has no lock`, `Run ${lockCommand(script)}.`);
  const lock = readLock(script);
  requireFit(script, lock, libraries);
  if (lock.requested.length > 0) await libraries.verify(lock);
  say(`The lock of ${script.name} fits.`);
}

async function writeLock(script: Script, libraries: Lockable, { update, mode }: LockOptions): Promise<void> {
  const earlier = readEarlier(script);
  const wasDamaged = !earlier && existsSync(lockPathOf(script));
  const { ecosystem, requested } = libraries;
  const kept = update || earlier?.ecosystem !== ecosystem ? undefined : earlier;
  const lock: Lock = requested.length === 0 ? { ecosystem, requested, libraries: [] } : await libraries.resolve(kept);
  if (requested.length > 0) await libraries.verify(lock);
  const text = formatLock(lock);
  const isUnchanged = earlier !== undefined && formatLock(earlier) === text;
  if (!isUnchanged) await uninterrupted(() => save(lockPathOf(script), text, mode));
  const count = counted(lock.libraries.length, 'library', 'libraries');
  say(isUnchanged ? `The lock of ${script.name} is up to date.` : `Locked ${count} for ${script.name}.`);
  if (earlier) say(...describeChanges(earlier, lock));
  if (wasDamaged) say('The earlier lock was damaged, so its versions were not kept.');
}

/**
 * A line for each library that was added, removed or moved. A library may have several versions at once. A Go lock also
 * lists versions of which only the go.mod was read, and those are left out.
 */
export function describeChanges(earlier: Lock, later: Lock): string[] {
  const versionsIn = ({ libraries }: Lock, name: string): string[] =>
    libraries
      .filter((library) => library.name === name && (library.checksum || !library['go-mod-checksum']))
      .map(({ version, source }) => `${version}${/^git\+.*(#\w{7})/.exec(source ?? '')?.[1] ?? ''}`);
  const names = new Set([...earlier.libraries, ...later.libraries].map(({ name }) => name));
  return [...names].sort().flatMap((name) => {
    const only = (one: Lock, other: Lock): string =>
      [...new Set(versionsIn(one, name))].filter((version) => !versionsIn(other, name).includes(version)).join(', ');
    const [removed, added] = [only(earlier, later), only(later, earlier)];
    if (removed && added) return `  moved ${name} from ${removed} to ${added}`;
    if (removed) return `  removed ${name} ${removed}`;
    return added ? `  added ${name} ${added}` : [];
  });
}

/**
 * Returns undefined for a lock of ours that is damaged, for example by a merge, so that it is rewritten. Fails for any
 * other file of that name, because it may hold the user's data.
 */
function readEarlier(script: Script): Lock | undefined {
  const path = lockPathOf(script);
  if (!existsSync(path)) return undefined;
  const earlier = caught(() => readLock(script));
  if (!(earlier instanceof Failure)) return earlier;
  if (!(earlier instanceof LockFailure)) throw earlier;
  if (isOurLock(path)) return undefined;
  throw new Failure(
    `${path} exists, and is no lock of shebang-run`,
    'It was left alone. Remove it, or rename the script.',
  );
}

function save(path: string, text: string, newMode: number): void {
  try {
    const [target, mode] = existsSync(path) ? [realpathSync(path), statSync(path).mode] : [path, newMode];
    replaceByRename(target, (draft) => {
      writeFileSync(draft, text, { flag: 'wx', flush: true });
      chmodSync(draft, mode);
    });
  } catch (error) {
    throw new Failure(
      `cannot write ${path}: ${errorReason(error)}`,
      "Check that you may write in the script's folder.",
    );
  }
}
