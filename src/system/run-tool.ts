import { spawn } from 'node:child_process';
import { errorCode, Failure, STATUS } from './failure.ts';
import { attempt } from './files.ts';
import type { Variables } from './start.ts';

export interface ToolRun {
  readonly program: string;
  readonly words: readonly string[];
  readonly variables: Variables;
  readonly directory: string;
  readonly abort: AbortSignal;
}

export interface ToolResult {
  readonly succeeded: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a compiler or the like to its end, away from the script's stdin and stdout. */
export function runTool({ program, words, variables, directory, abort }: ToolRun): Promise<ToolResult> {
  return new Promise((resolve, reject) => {
    abort.throwIfAborted();
    // Its own process group, so that an interruption reaches the compiler's children too.
    const tool = spawn(program, words, {
      cwd: directory,
      env: variables,
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: true,
    });
    const stop = (): void => void attempt(() => tool.pid && process.kill(-tool.pid, 'SIGTERM'));
    abort.addEventListener('abort', stop);
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      tool[stream].setEncoding('utf8').on('data', (text: string) => {
        output[stream] += text;
      });
    }
    tool.on('error', (error) => reject(cannotStart(program, error)));
    tool.on('close', (status, signal) => {
      abort.removeEventListener('abort', stop);
      if (abort.aborted) reject(abort.reason);
      else if (signal) reject(new Failure(`${program} was killed by ${signal}`, 'Check memory and disk space.'));
      else resolve({ succeeded: status === 0, ...output });
    });
  });
}

/** Why an `exec` failed, in the words of launcher.c. */
export function cannotStart(program: string, error: unknown): Failure {
  const code = errorCode(error);
  if (code === 'E2BIG') {
    return new Failure(`cannot run ${program}: argument list too long`, 'Pass fewer or shorter arguments.');
  }
  return new Failure(
    `cannot run ${program}: ${code === 'ENOENT' ? 'no such file or directory' : code}`,
    'Check that it is a working program for this machine, or install it again.',
    code === 'ENOENT' ? STATUS.notFound : STATUS.cannotRun,
  );
}
