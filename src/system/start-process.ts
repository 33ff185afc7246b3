import { writeFileSync } from 'node:fs';
import { attempt } from './files.ts';
import type { Variables } from './process-context.ts';

export interface SpawnRequest {
  readonly program: string;
  /** From argv[0] on. */
  readonly words: readonly string[];
  readonly variables: Variables;
  /** What the process gets as its descriptors 0, 1, 2 and so on. */
  readonly descriptors: readonly number[];
  readonly directory?: string;
  readonly hasOwnGroup?: boolean;
}

export interface ExitStatus {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
}

export interface StartedProcess {
  /** Undefined if the process could not start, in which case `ended` rejects with the system's error. */
  readonly pid: number | undefined;
  readonly ended: Promise<ExitStatus>;
}

const LOWEST_PRIORITY = 19;

let isLowered = false;
const runningGroups = new Set<number>();

/**
 * Lowers the priority of a session's leader and of the session itself. Linux shares the processor between sessions
 * first, whatever the priority of their processes: see "The autogroup feature" in sched(7).
 */
export function lowerPriority(pid: number): void {
  isLowered ||= pid === process.pid;
  attempt(() => process.getBuiltinModule('node:os').setPriority(pid, LOWEST_PRIORITY));
  attempt(() => writeFileSync(`/proc/${pid}/autogroup`, String(LOWEST_PRIORITY)));
}

/** `node:child_process` is loaded only here, so that a launcher which execs in place never pays for it. */
export function startProcess(request: SpawnRequest): StartedProcess {
  const { program, words, variables, descriptors, directory, hasOwnGroup } = request;
  const [argv0, ...rest] = words;
  const options = { argv0, env: variables, stdio: [...descriptors], cwd: directory, detached: hasOwnGroup };
  let pid: number | undefined;
  const ended = new Promise<ExitStatus>((resolve, reject) => {
    const child = process.getBuiltinModule('node:child_process').spawn(program, rest, options);
    pid = child.on('error', reject).on('exit', (status, signal) => resolve({ status, signal })).pid;
  });
  const leader = hasOwnGroup ? pid : undefined;
  if (leader) {
    const forget = (): boolean => runningGroups.delete(leader);
    runningGroups.add(leader);
    ended.then(forget, forget);
    if (isLowered) lowerPriority(leader);
  }
  return { pid, ended };
}

/** Kills the process group of every running tool, because a tool may hang so badly that SIGTERM does not end it. */
export function killStartedGroups(): void {
  for (const leader of runningGroups) attempt(() => process.kill(-leader, 'SIGKILL'));
}
