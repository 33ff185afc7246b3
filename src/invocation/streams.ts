import { realpathSync } from 'node:fs';
import { attempt, statIfPresent } from '../system/files.ts';

const DESCRIPTOR_PATH = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;

/**
 * The caller's descriptor that a word such as `-` or `/dev/fd/3` names. Undefined for any other word, and for a
 * descriptor above 0 that is open on a regular file with a path, because that file can be read again.
 */
export function descriptorNamedBy(word: string): number | undefined {
  if (word === '-' || word === '/dev/stdin') return 0;
  const digits = DESCRIPTOR_PATH.exec(word)?.[1];
  if (digits === undefined) return undefined;
  const descriptor = Number(digits);
  const hasName = descriptor !== 0 && attempt(() => !DESCRIPTOR_PATH.test(realpathSync.native(word)));
  return hasName && statIfPresent(word)?.isFile() ? undefined : descriptor;
}

/** Whether a word names a stream, such as stdin or a pipe, which can be read only once. */
export function namesStream(word: string): boolean {
  return descriptorNamedBy(word) !== undefined || statIfPresent(word)?.isFIFO() === true;
}
