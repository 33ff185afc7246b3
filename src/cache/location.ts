import { accessSync, constants, lstatSync, mkdirSync, statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { errorReason, Failure } from '../system/failure.ts';
import { attempt, letsProgramsRun, statIfPresent } from '../system/files.ts';
import type { Variables } from '../system/process-context.ts';
import { checkAncestors, isOnReadOnlyMount, isOursAlone, isWritableOnlyBy, untrusted, userId } from './trust.ts';

/**
 * `plans` is read by the launchers, `entries` holds builds and copies, and `records` says which entries are current.
 */
export const FOLDERS = ['plans', 'records', 'entries'] as const;

export const NO_PROGRAMS = 'it is on a noexec mount, where no compiled script can run';

export interface CacheChoice {
  /** Where to write. Undefined when no candidate can be used. */
  readonly root: string | undefined;
  /** False if every usable cache is on a `noexec` mount. */
  readonly runsPrograms: boolean;
  /** The configured cache, if it can be trusted but is not `root`. Its entries are used, and never changed. */
  readonly readOnlyCache: ReadOnlyCache | undefined;
  readonly rejected: readonly Rejection[];
}

export interface ReadOnlyCache {
  readonly root: string;
  /** The ids of the users who may own its files. */
  readonly owners: readonly number[];
}

interface Rejection {
  readonly root: string;
  readonly reason: string;
}

interface Candidate {
  readonly root: string;
  /** The fallback is tried if the configured cache is unusable, and the last resort only after a `noexec` candidate. */
  readonly role: 'configured' | 'fallback' | 'last resort';
}

/** The possible locations of the cache, best first. store.c has the same list. */
export function listCandidates(variables: Variables): Candidate[] {
  const { TMPDIR } = variables;
  const configured = configuredRoot(variables);
  const name = `shebang-run-${userId()}`;
  return [
    ...(configured === undefined ? [] : [{ root: configured, role: 'configured' } as const]),
    { root: join(TMPDIR && isAbsolute(TMPDIR) ? TMPDIR : '/tmp', name), role: 'fallback' },
    { root: join('/var/tmp', name), role: 'last resort' },
  ];
}

function configuredRoot({ SHEBANG_RUN_CACHE, XDG_CACHE_HOME, HOME }: Variables): string | undefined {
  if (SHEBANG_RUN_CACHE) return resolve(SHEBANG_RUN_CACHE);
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'shebang-run');
  return HOME && isAbsolute(HOME) && statIfPresent(HOME) ? join(HOME, '.cache/shebang-run') : undefined;
}

/** Picks the first candidate that is safe to write and lets programs run, and creates it if need be. */
export function chooseCache(variables: Variables): CacheChoice {
  const rejected: Rejection[] = [];
  const settleOn = (root: string | undefined, runsPrograms: boolean): CacheChoice => ({
    root,
    runsPrograms,
    readOnlyCache: findReadOnlyCache(variables, root),
    rejected: rejected.filter((rejection) => rejection.root !== root),
  });
  let firstNoexec: string | undefined;
  for (const { root, role } of listCandidates(variables)) {
    if (role === 'last resort' && firstNoexec === undefined) break;
    try {
      prepare(root, role !== 'configured');
      if (letsProgramsRun(join(root, 'plans'))) return settleOn(root, true);
      firstNoexec ??= root;
      rejected.push({ root, reason: NO_PROGRAMS });
    } catch (error) {
      rejected.push({ root, reason: errorReason(error) });
    }
  }
  return settleOn(firstNoexec, false);
}

export function requireCache(variables: Variables): string {
  const { root, rejected } = chooseCache(variables);
  if (root) return root;
  throw new Failure(
    `no usable cache: ${rejected.map(({ root, reason }) => `${root} (${reason})`).join(', ')}`,
    'Set SHEBANG_RUN_CACHE to a folder that only you can write.',
  );
}

function prepare(root: string, isTemporary: boolean): void {
  // Anyone can plant a link in the shared temporary folder.
  if (isTemporary && attempt(() => lstatSync(root).isSymbolicLink())) throw new Error('it is a link');
  // Checked before anything is made, so that a run under sudo leaves no root-owned folder in the user's home.
  checkAncestors(root, isTemporary);
  for (const directory of [root, ...FOLDERS.map((folder) => join(root, folder))]) {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    if (!isOursAlone(statSync(directory))) throw untrusted(directory);
    accessSync(directory, constants.W_OK);
  }
}

function findReadOnlyCache(variables: Variables, chosen: string | undefined): ReadOnlyCache | undefined {
  const root = configuredRoot(variables);
  if (root === undefined || root === chosen) return undefined;
  return attempt(() => {
    checkAncestors(root, false);
    // A read-only mount does not stop the owner from writing through another mount. But a caller who names the cache
    // and mounts it read-only has chosen to trust its owner.
    const trustsOwner = Boolean(variables.SHEBANG_RUN_CACHE) && isOnReadOnlyMount(root);
    const owners = [0, userId(), ...(trustsOwner ? [statSync(root).uid] : [])];
    const folders = [root, ...FOLDERS.map((folder) => join(root, folder))];
    const present = folders.flatMap((folder) => attempt(() => statSync(folder)) ?? []);
    accessSync(join(root, 'records'), constants.X_OK);
    return present.every((stats) => isWritableOnlyBy(owners, stats)) ? { root, owners } : undefined;
  });
}
