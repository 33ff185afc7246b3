import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { cannotStart, Failure } from './failure.ts';
import { attempt, openNamelessFile } from './files.ts';
import type { Interruption } from './interruption.ts';
import type { Variables } from './process-context.ts';
import { startProcess } from './start-process.ts';
import { withCallersUmask } from './umask.ts';

export interface ToolRun {
  readonly program: string;
  readonly words: readonly string[];
  readonly variables: Variables;
  readonly directory: string;
  readonly interruption: Interruption;
  /** How stdout is decoded; UTF-8 by default. Latin-1 gives one character for each byte. */
  readonly encoding?: 'latin1';
}

export interface ToolResult {
  readonly succeeded: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a tool, such as a compiler, to completion. The tool does not get the script's stdin or stdout. */
export async function runTool(run: ToolRun): Promise<ToolResult> {
  const { program, words, variables, directory, interruption } = run;
  interruption.check();
  // Output goes to files, because a daemon that the tool leaves behind would hold a pipe open.
  const [stdout, stderr] = [openNamelessFile(variables), openNamelessFile(variables)];
  const descriptors = [openSync('/dev/null', 'r'), stdout, stderr];
  try {
    // The tool gets its own process group, so that an interruption reaches the tool's children too.
    const { pid, ended } = withCallersUmask(() =>
      startProcess({
        program,
        words: [program, ...words],
        // Go takes its working directory's path from PWD, as long as PWD resolves there, even through a symbolic link.
        variables: isAbsolute(directory) ? { ...variables, PWD: directory } : variables,
        descriptors,
        directory,
        hasOwnGroup: true,
      }),
    );
    const stop = (): void => void attempt(() => pid && process.kill(-pid, 'SIGTERM'));
    const { status, signal } = await interruption
      .during(ended, stop)
      .catch((error: unknown) => Promise.reject(cannotStart(program, error)));
    interruption.check();
    if (signal) throw new Failure(`${program} was killed by ${signal}`, 'Check memory and disk space.');
    return { succeeded: status === 0, stdout: readFromStart(stdout, run.encoding), stderr: readFromStart(stderr) };
  } finally {
    for (const descriptor of descriptors) closeSync(descriptor);
  }
}

function readFromStart(descriptor: number, encoding: BufferEncoding = 'utf8'): string {
  const bytes = Buffer.allocUnsafe(fstatSync(descriptor).size);
  return bytes.toString(encoding, 0, readSync(descriptor, bytes, 0, bytes.length, 0));
}
