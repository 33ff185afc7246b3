import { attempt, readHead } from '../system/files.ts';
import { observeFileKind } from '../system/guard.ts';
import type { Variables } from '../system/process-context.ts';

export type Execve = (program: string, words: readonly string[], variables: Variables) => never;

/** Every kernel accepts this many bytes, both as the total of all arguments and variables, and as a single string. */
const SAFE_BYTES = 120 * 1024;
/** The first bytes of an ELF, a Mach-O and a universal Mach-O program, in hex. */
const NATIVE_MAGIC = /^(7f454c46|cffaedfe|cafebabe)/;

/**
 * `process.execve` aborts with a stack dump if the exec fails, in a Node without
 * https://github.com/nodejs/node/pull/62878. So a command that might fail is started as a child, whose error we can
 * report.
 */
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
