import { spawnSync } from 'node:child_process';
import { skip } from './programs.ts';

/** Put before a command in shell text, it runs that as a user who is not root. */
export const AS_NOBODY = 'setpriv --reuid=65534 --regid=65534 --clear-groups';

export function needRoot(context) {
  if (process.getuid() !== 0) skip(context, 'only root can act as another user');
}

function inNamespaces(context, box, options, code) {
  const words = process.getuid() === 0 ? options : ['-r', ...options];
  if (spawnSync('unshare', [...words, 'true']).status !== 0) skip(context, `unshare ${words.join(' ')} is refused`);
  return box.run(['unshare', ...words, 'bash', '-c', code]);
}

/** Runs shell text where it may mount file systems of its own. Under root, it may also change user. */
export function withMounts(context, box, code) {
  return inNamespaces(context, box, ['-m'], code);
}

/** Like `withMounts`, but the shell is process 1 of a namespace from which no signal can reach the machine's processes. */
export function asProcessOne(context, box, code) {
  return inNamespaces(context, box, ['--pid', '--kill-child', '--mount-proc'], code);
}
