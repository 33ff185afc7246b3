import { isUtf8 } from 'node:buffer';
import { openSync, readFileSync, writeSync } from 'node:fs';
import type { Plan } from '../plan/plan.ts';
import { Failure, STATUS } from '../system/failure.ts';
import { attempt, openNamelessFile } from '../system/files.ts';
import type { ProcessContext, Variables } from '../system/process-context.ts';
import { restoreDefaultAction, writeStderr } from '../system/report.ts';
import type { SpawnRequest } from '../system/start-process.ts';
import { canExecInPlace, type Execve } from './can-exec.ts';
import { runAsChild } from './child.ts';
import { fillCommand, findBrokenLimit } from './fill-command.ts';

/** Carries out a plan from Node. The program replaces this process if Node has `execve`, and is a child otherwise. */
export async function launch(plan: Plan, context: ProcessContext): Promise<void> {
  const request = spawnRequestOf(plan, context);
  const { program, words, variables, descriptors } = request;
  const { execve } = process as { execve?: Execve };
  if (execve && descriptors.join() === '0,1,2' && canExecInPlace(program, words, variables)) {
    // Node ignores these two signals, and an ignored signal stays ignored across exec.
    restoreDefaultAction('SIGPIPE');
    restoreDefaultAction('SIGXFSZ');
    execve(program, words, variables);
  }
  await runAsChild(request);
}

/** Describes the process that a plan asks for, and opens any files that the process needs as descriptors. */
export function spawnRequestOf({ scriptIndex, command }: Plan, context: ProcessContext): SpawnRequest {
  const scriptArguments = context.words.slice(scriptIndex + 1);
  const originals = originalBytes(scriptArguments);
  const brokenLimit = findBrokenLimit(command, originals);
  if (brokenLimit) {
    writeStderr(brokenLimit);
    process.exit(STATUS.failed);
  }
  const altered = originals.findIndex((bytes) => !isUtf8(bytes));
  if (altered >= 0) {
    throw new Failure(
      `argument ${altered + 1} is not valid UTF-8, and Node would alter it`,
      'Run `shebang-run setup`: the native launcher passes any bytes.',
    );
  }

  const { words, document, variables: added } = fillCommand(command, scriptArguments);
  const variables = { ...context.variables, ...added };
  const stdin = command.stdinFile === undefined ? context.stdin : openSync(command.stdinFile, 'r');
  const descriptors = [stdin, 1, 2, ...(document ? [openDocument(document, variables)] : [])];
  return { program: command.program, words, variables, descriptors };
}

/**
 * Node replaces bytes that are not UTF-8 by U+FFFD. Only /proc/self/cmdline shows whether an argument really had
 * U+FFFD.
 */
function originalBytes(lastArguments: readonly string[]): Buffer[] {
  if (!lastArguments.some((argument) => argument.includes('\uFFFD')))
    return lastArguments.map((text) => Buffer.from(text));
  const commandLine = attempt(() => readFileSync('/proc/self/cmdline', 'latin1').split('\0').slice(0, -1));
  const assumeDamaged = (text: string): Buffer => (text.includes('\uFFFD') ? Buffer.of(0xff) : Buffer.from(text));
  return (
    commandLine?.slice(-lastArguments.length).map((text) => Buffer.from(text, 'latin1')) ??
    lastArguments.map(assumeDamaged)
  );
}

function openDocument(content: Buffer, variables: Variables): number {
  const descriptor = openNamelessFile(variables);
  // A positioned write leaves the offset at 0, so that a reader who shares the descriptor starts at the beginning.
  for (let done = 0; done < content.length; ) done += writeSync(descriptor, content, done, content.length - done, done);
  return descriptor;
}
