import {
  chmodSync,
  chownSync,
  closeSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { errorReason, Failure } from '../../system/failure.ts';
import { replaceByRename, uniqueSuffix } from '../../system/files.ts';
import type { FileState } from './finding.ts';

/** Saves a fixed script under the same name, links, owner and mode. */
export function saveFixes(file: string, { bytes, mode }: FileState): void {
  try {
    const path = realpathSync(file);
    const { nlink, uid, gid } = statSync(path);
    if (readFileSync(path).equals(bytes)) {
      chmodSync(path, mode);
    } else if (nlink > 1) {
      rewriteInPlace(path, bytes);
      chmodSync(path, mode);
    } else {
      replaceByRename(path, (draft) => {
        writeFileSync(draft, bytes, { mode: 0o600, flag: 'wx', flush: true });
        chownSync(draft, uid, gid);
        chmodSync(draft, mode);
      });
    }
  } catch (error) {
    throw new Failure(
      `cannot save the fixed script: ${errorReason(error)}`,
      'Check that you may write it and its folder.',
    );
  }
}

/**
 * A rename would separate the file from its other hard links. A backup stays beside the file until the write is
 * complete.
 */
function rewriteInPlace(path: string, bytes: Buffer): void {
  const descriptor = openSync(path, 'r+');
  try {
    const backup = `${path}.${uniqueSuffix()}.orig`;
    writeFileSync(backup, readFileSync(path), { mode: 0o600, flag: 'wx', flush: true });
    writeFileSync(descriptor, bytes);
    ftruncateSync(descriptor, bytes.length);
    fsyncSync(descriptor);
    rmSync(backup);
  } finally {
    closeSync(descriptor);
  }
}
