import { attempt, readHead } from '../system/files.ts';
import { observeFileKind } from '../system/guard.ts';
import type { Variables } from '../system/process-context.ts';

export type Execve = (program: string, words: readonly string[], variables: Variables) => never;

/** Below the limit of every kernel, for all strings together and for any one. */
const SAFE_BYTES = 120 * 1024;
const NATIVE_MAGIC = /^(7f454c46|cffaedfe|cafebabe)/;

/** `process.execve` aborts with a stack dump if the exec fails, so a doubtful one is left to a child, which can report. */
export function canExecInPlace(program: string, words: readonly string[], variables: Variables): boolean {
  const strings = [...words, ...Object.entries(variables).map(([name, value]) => `${name}=${value}`)];
  const pointerAndNul = 9;
  return (
    strings.reduce((sum, text) => sum + Buffer.byteLength(text) + pointerAndNul, 0) < SAFE_BYTES && isRunnable(program)
  );
}

function isRunnable(program: string): boolean {
  const head = attempt(() => readHead(program, 256)) ?? Buffer.alloc(0);
  const interpreter = /^#![ \t]*([^ \t\n]+)/.exec(head.toString())?.[1];
  return interpreter ? observeFileKind(interpreter) === 'executable' : NATIVE_MAGIC.test(head.toString('hex', 0, 4));
}
