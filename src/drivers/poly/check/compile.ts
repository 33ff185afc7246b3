import { findTool, type Tool } from '../../../prepare/find-tool.ts';
import type { Profile } from '../../../profile/profile.ts';
import { readAsset } from '../../../system/installation.ts';
import type { Probe } from '../../../system/probe.ts';
import type { Variables } from '../../../system/process-context.ts';

/** What check.sml reports about a range of the text. */
export interface Remark {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

interface CompileOptions {
  /** The compiler settles an overloaded operator's type at the end of each declaration. */
  readonly isNarrow?: boolean;
  /** Only the nodes between these offsets are wanted, and no messages. */
  readonly range?: readonly [from: number, to: number];
}

/** Compiles a text, and runs none of it. */
export type Compile = (text: string, options?: CompileOptions) => Promise<Remark[]>;

export interface Compiler extends Tool {
  readonly variables: Variables;
}

/** A few lines of code can have a type of any size, so the compiler's time, output and heap are limited. */
const LIMITS = { timeout: 60_000, maxBuffer: 256 * 2 ** 20 };
const MOST_HEAP_MB = '2048';

export function findCompiler(profile: Profile, probe: Probe): Compiler {
  const { program, words } = findTool(profile, probe);
  return { program: probe.absolute(program), words, variables: probe.context.variables };
}

/** Compiles each text in a new poly process, which is killed when `signal` aborts. */
export function compileWith(compiler: Compiler, signal: AbortSignal): Compile {
  return (text, { isNarrow = false, range } = {}) => {
    const setting = `PolyML.Compiler.narrowOverloadFlexRecord := ${isNarrow}`;
    const argument = range ? `SOME (${range.join(', ')})` : 'NONE';
    const expression = `(${setting}; (${readAsset('drivers/poly/check/check.sml')}) (${argument}))`;
    return evaluate(compiler, expression, text, signal);
  };
}

/** Evaluates an expression of ours that prints records as check.sml does. */
export function evaluate(poly: Compiler, expression: string, input: string, signal: AbortSignal): Promise<Remark[]> {
  if (signal.aborted) return Promise.resolve([]);
  // The module is loaded late, because a run of a script does not need it.
  const { execFile } = process.getBuiltinModule('node:child_process');
  const words = [...poly.words, '-q', '--error-exit', '--maxheap', MOST_HEAP_MB, '--eval', expression];
  return new Promise((resolve) => {
    const options = { ...LIMITS, env: poly.variables, killSignal: 'SIGKILL' } as const;
    const child = execFile(poly.program, words, options, (error, stdout, stderr) => {
      signal.removeEventListener('abort', stop);
      const reason = `${stderr}${stdout}`.trim().slice(0, 300) || 'it did not finish';
      const failure = { kind: 'failure', start: 0, end: 0, text: `Poly/ML could not check this text: ${reason}` };
      resolve(error ? [failure] : remarksOf(stdout));
    });
    const stop = (): boolean => child.kill('SIGKILL');
    signal.addEventListener('abort', stop);
    child.stdin?.on('error', () => {}).end(input, 'latin1');
  });
}

export function remarksOf(output: string): Remark[] {
  return [...output.matchAll(/([^\0]*)\0(\d+)\0(\d+)\0([^\0]*)\0/g)].map(([, kind = '', start, end, text = '']) => ({
    kind,
    start: Number(start),
    end: Number(end),
    text: text.trim(),
  }));
}
