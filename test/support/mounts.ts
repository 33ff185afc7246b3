import { spawnSync } from 'node:child_process';
import { skip } from './programs.ts';

/** Put before a command in shell text, it runs that as a user who is not root. */
export const AS_NOBODY = 'setpriv --reuid=65534 --regid=65534 --clear-groups';

export function needRoot(context) {
  if (process.getuid() !== 0) skip(context, 'only root can act as another user');
}

/** Runs shell text where it may mount file systems of its own. Under root, it may also change user. */
export function withMounts(context, box, code) {
  const unshare = process.getuid() === 0 ? '-m' : '-rm';
  if (spawnSync('unshare', [unshare, 'true']).status !== 0) skip(context, 'unshare cannot make a mount namespace');
  return box.run(['unshare', unshare, 'bash', '-c', code]);
}
