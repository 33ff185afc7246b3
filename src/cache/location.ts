import { accessSync, constants, lstatSync, mkdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { errorReason, Failure } from '../system/failure.ts';
import { attempt, statIfPresent } from '../system/files.ts';
import type { Variables } from '../system/start.ts';

/** `plans` are read by the launchers; `entries` hold builds and copies, and `records` say which are current. */
export const FOLDERS = ['plans', 'records', 'entries'] as const;

export interface CacheChoice {
  /** Undefined when no candidate can be used. */
  readonly root: string | undefined;
  readonly rejected: readonly { readonly root: string; readonly reason: string }[];
}

const userId = (): number => process.geteuid?.() ?? 0;

/** The configured cache, then the stand-in for a user whose home cannot hold one. store.c has the same list. */
export function candidateRoots({ SHEBANG_RUN_CACHE, XDG_CACHE_HOME, HOME, TMPDIR }: Variables): string[] {
  const standIn = join(TMPDIR && isAbsolute(TMPDIR) ? TMPDIR : '/tmp', `shebang-run-${userId()}`);
  if (SHEBANG_RUN_CACHE) return [resolve(SHEBANG_RUN_CACHE), standIn];
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return [join(XDG_CACHE_HOME, 'shebang-run'), standIn];
  return HOME && isAbsolute(HOME) && statIfPresent(HOME) ? [join(HOME, '.cache/shebang-run'), standIn] : [standIn];
}

export function isOursAlone(stats: Stats | undefined): boolean {
  return stats !== undefined && stats.uid === userId() && (stats.mode & 0o022) === 0;
}

/** Picks the first candidate that is safe to write, and creates it if need be. */
export function chooseCache(variables: Variables): CacheChoice {
  const rejected: { root: string; reason: string }[] = [];
  const roots = candidateRoots(variables);
  for (const root of roots) {
    try {
      return { root: prepare(root, root === roots.at(-1)), rejected };
    } catch (error) {
      rejected.push({ root, reason: errorReason(error) });
    }
  }
  return { root: undefined, rejected };
}

export function requireCache(variables: Variables): string {
  const { root, rejected } = chooseCache(variables);
  if (root) return root;
  throw new Failure(
    `no usable cache: ${rejected.map(({ root, reason }) => `${root} (${reason})`).join(', ')}`,
    'Set SHEBANG_RUN_CACHE to a folder that only you can write.',
  );
}

function prepare(root: string, isStandIn: boolean): string {
  // Anyone can plant a link in the shared temporary folder.
  if (isStandIn && attempt(() => lstatSync(root).isSymbolicLink())) throw new Error('it is a link');
  // Checked before anything is made, so that a run under sudo leaves no root-owned folder in the user's home.
  checkAncestors(root, isStandIn);
  for (const directory of [root, ...FOLDERS.map((folder) => join(root, folder))]) {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    if (!isOursAlone(statSync(directory))) throw new Error(`another user owns or can write ${directory}`);
    accessSync(directory, constants.W_OK);
  }
  return root;
}

/**
 * Whoever can rename a folder above the cache can put another cache in its place. The temporary folder's mode is taken
 * as it is, as every program that uses it must: containers often mount one without the sticky bit.
 */
function checkAncestors(root: string, isStandIn: boolean): void {
  // In a user namespace, root's folders show another id.
  const trusted = [0, statSync('/').uid, userId()];
  const realRoot = attempt(() => realpathSync(root)) ?? root;
  for (const directory of new Set([...ancestorsOf(root), ...ancestorsOf(realRoot)])) {
    const stats = attempt(() => statSync(directory));
    if (!stats) continue;
    const isSticky = (stats.mode & 0o1000) !== 0;
    const writers = stats.gid === process.getegid?.() ? 0o002 : 0o022;
    if (!trusted.includes(stats.uid) || (stats.mode & writers && !isSticky && !isStandIn)) {
      throw new Error(`another user owns or can write ${directory}`);
    }
  }
}

function ancestorsOf(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...ancestorsOf(parent)];
}
