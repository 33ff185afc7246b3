import { type ChildProcess, spawn } from 'node:child_process';
import { dieBy } from '../system/report.ts';
import { cannotStart } from '../system/run-tool.ts';
import type { Variables } from '../system/start.ts';
import { Sentinel } from './sentinel.ts';

const RELAYED: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2', 'SIGALRM'];

export interface Child {
  readonly program: string;
  readonly words: readonly string[];
  readonly variables: Variables;
  readonly descriptors: readonly number[];
}

/** Stands in for `exec`: runs a child, passes signals on to it, and ends in the way that it ends. */
export async function runAsChild({ program, words, variables, descriptors }: Child): Promise<never> {
  let child: ChildProcess | undefined;
  let sentinel: Sentinel | undefined;
  const relay = async (signal: NodeJS.Signals): Promise<void> => {
    if (!(await sentinel?.alsoReceived(signal))) child?.kill(signal);
  };
  for (const signal of RELAYED) process.on(signal, relay);

  const [status, signal] = await new Promise<[number | null, NodeJS.Signals | null]>((resolve, reject) => {
    const [argv0, ...rest] = words;
    child = spawn(program, rest, { argv0, env: variables, stdio: [...descriptors] });
    child.on('error', reject).on('exit', (...ending) => resolve(ending));
    sentinel = child.pid === undefined ? undefined : new Sentinel(child.pid);
  }).catch((error: unknown) => Promise.reject(cannotStart(program, error)));
  await sentinel?.dismiss();
  return signal ? dieBy(signal) : process.exit(status ?? 0);
}
