import { accessSync, constants, readFileSync, realpathSync, rmdirSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../system/failure.ts';
import { ancestorsOf, attempt, uniqueSuffix } from '../system/files.ts';

// Checks who can write to a cache, because anyone who can is able to run code as the cache's user.

export const userId = (): number => process.geteuid?.() ?? 0;

export function isOursAlone(stats: Stats | undefined): boolean {
  return isWritableOnlyBy([userId()], stats);
}

export function isWritableOnlyBy(owners: readonly number[], stats: Stats | undefined): boolean {
  return stats !== undefined && owners.includes(stats.uid) && (stats.mode & 0o022) === 0;
}

export function untrusted(directory: string): Error {
  return new Error(`another user owns or can write ${directory}`);
}

/**
 * Whoever can rename a folder above the cache can put another cache in its place. The modes above a temporary cache are
 * not checked, because containers often mount /tmp without the sticky bit, and every other program accepts that.
 */
export function checkAncestors(root: string, isTemporary: boolean): void {
  // In a user namespace, root's folders have an owner id other than 0, so the owner of `/` is trusted too.
  const trusted = [0, statSync('/').uid, userId()];
  const realRoot = attempt(() => realpathSync(root)) ?? root;
  for (const directory of new Set([...ancestorsOf(root), ...ancestorsOf(realRoot)])) {
    const stats = attempt(() => statSync(directory));
    if (!stats) continue;
    const isSticky = (stats.mode & 0o1000) !== 0;
    const isOpenToGroup = (stats.mode & 0o020) !== 0 && !isOwnGroup(stats.gid);
    const isOpenToOthers = ((stats.mode & 0o002) !== 0 || isOpenToGroup) && !isSticky && !isTemporary;
    if (isOpenToOthers || !(trusted.includes(stats.uid) || isOnReadOnlyMount(directory))) throw untrusted(directory);
  }
}

/**
 * Whether a group has no member but this user. Many systems give each user a group with the user's number or name, and
 * a umask that lets the group write. Other systems put everyone in one group, such as a Mac's `staff`. Group 0 counts
 * too, because OpenShift gives it to the only user of a container.
 */
function isOwnGroup(gid: number): boolean {
  if (gid !== process.getegid?.()) return false;
  if (gid === userId() || gid === 0) return true;
  const user = attempt(() => process.getBuiltinModule('node:os').userInfo().username);
  const groups = attempt(() => readFileSync('/etc/group', 'utf8').split('\n')) ?? [];
  return groups.some((line) => {
    const [name, , id, members] = line.split(':');
    return name === user && Number(id) === gid && (!members || members === user);
  });
}

/**
 * Node does not expose a mount's flags, so this looks for the error EROFS. On a bind mount, Linux's `access` reports a
 * missing permission instead, but `rmdir` of a nonexistent name still gives EROFS.
 */
export function isOnReadOnlyMount(directory: string): boolean {
  const isRefusedByMount = (action: () => void): boolean => {
    try {
      action();
      return false;
    } catch (error) {
      return errorCode(error) === 'EROFS';
    }
  };
  return (
    isRefusedByMount(() => accessSync(directory, constants.W_OK)) ||
    isRefusedByMount(() => rmdirSync(join(directory, `.shebang-run-${uniqueSuffix()}`)))
  );
}
