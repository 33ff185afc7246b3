import {
  accessSync,
  type BigIntStats,
  chmodSync,
  closeSync,
  constants,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  statSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Variables } from './process-context.ts';

/** Returns undefined if the action throws. For file system calls where any failure just means "not there". */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function succeeds(action: () => void): boolean {
  return attempt(() => action() ?? true) ?? false;
}

export function statIfPresent(path: string): BigIntStats | undefined {
  return attempt(() => statSync(path, { bigint: true, throwIfNoEntry: false }));
}

/**
 * Whether a file changed after `moment`, or so shortly before that a second change could leave the same stamp. A time
 * in whole seconds suggests a file system whose clock moves in steps of up to two seconds.
 */
export function isFreshlyChanged(stats: BigIntStats, moment: number): boolean {
  const clockStepMs = stats.ctimeNs % 1_000_000_000n === 0n ? 2000 : 10;
  const changed = Number(stats.ctimeMs);
  return changed >= moment - clockStepMs && changed <= Date.now() + clockStepMs;
}

/** False also for an executable file on a `noexec` mount. */
export function isRunnable(path: string): boolean {
  return succeeds(() => accessSync(path, constants.X_OK));
}

/** Adds the execute bit for the owner, and for each other class of user that may read the file. */
export function withRunBits(mode: number): number {
  return mode | 0o100 | ((mode & 0o044) >> 2);
}

/**
 * Detects a `noexec` mount by testing an empty executable file, which is left for the next run. If the file cannot be
 * made, as on a full disk, the mount is assumed to let programs run.
 */
export function letsProgramsRun(directory: string): boolean {
  const sample = join(directory, '.runnable');
  if (isRunnable(sample)) return true;
  const isMade = succeeds(() => {
    writeFileSync(sample, '', { mode: 0o700 });
    chmodSync(sample, 0o700);
  });
  return !isMade || isRunnable(sample);
}

export function isSameFile(one: string, other: string): boolean {
  const [first, second] = [statIfPresent(one), statIfPresent(other)];
  return first !== undefined && first.dev === second?.dev && first.ino === second.ino;
}

export function listNames(directory: string): string[] {
  return attempt(() => readdirSync(directory).sort()) ?? [];
}

/** The names of a folder's subfolders, without symbolic links and hidden folders. */
export function listSubfolders(directory: string): string[] {
  const entries = attempt(() => readdirSync(directory, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => (entry.isDirectory() && !entry.name.startsWith('.') ? entry.name : [])).sort();
}

/** Every file below a folder. Links are listed, not followed. */
export function listFilesBelow(directory: string): string[] {
  const entries = attempt(() => readdirSync(directory, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const path = join(directory, entry.name);
    return entry.isDirectory() ? listFilesBelow(path) : [path];
  });
}

export function readHead(path: string, length: number): Buffer {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const head = Buffer.allocUnsafe(length);
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

export function touch(path: string): void {
  attempt(() => utimesSync(path, new Date(), new Date()));
}

export function uniqueSuffix(): string {
  return `${process.pid.toString(36)}${Math.random().toString(36).slice(2, 10)}`;
}

/** Opens a private temporary file and unlinks it at once, so that nothing is left behind. /dev/shm is tried first. */
export function openNamelessFile({ TMPDIR }: Variables): number {
  const open = (directory: string): number => {
    const path = join(directory, `shebang-run-${uniqueSuffix()}`);
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return descriptor;
  };
  return attempt(() => open('/dev/shm')) ?? open(TMPDIR || '/tmp');
}

/** Has `prepare` make a file beside `path`, then renames it into place: a reader sees the old file or the new. */
export function replaceByRename(path: string, prepare: (draft: string) => void): void {
  const draft = join(dirname(path), `.shebang-run-${uniqueSuffix()}`);
  try {
    prepare(draft);
    renameSync(draft, path);
  } catch (error) {
    attempt(() => unlinkSync(draft));
    throw error;
  }
}

export function publishPrivateFile(path: string, content: string | Buffer): void {
  replaceByRename(path, (draft) => writeFileSync(draft, content, { mode: 0o600, flag: 'wx' }));
}

/** The folders above a path, nearest first. */
export function ancestorsOf(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...ancestorsOf(parent)];
}
