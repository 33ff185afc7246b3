import type { Variables } from './start.ts';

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

export interface Ending {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
}

export interface StartedProcess {
  /** Undefined if it could not start, in which case `ended` rejects with the system's error. */
  readonly pid: number | undefined;
  readonly ended: Promise<Ending>;
}

interface ProcessHandle {
  pid?: number;
  onexit: (status: number, signal: NodeJS.Signals | '') => void;
  spawn(options: object): number;
  close(): void;
}

type WithBinding = { binding(name: 'process_wrap'): { Process: new () => ProcessHandle } };

/**
 * `node:child_process` loads streams and sockets, which adds a fifth to Node's start. Node 20 and 22 pay that on every
 * run or build, and their binding underneath it no longer changes, so they use the binding. Later releases do not.
 */
export function startProcess(request: SpawnRequest): StartedProcess {
  return /^2[02]\./.test(process.versions.node) ? startByBinding(request) : startByModule(request);
}

function startByModule(request: SpawnRequest): StartedProcess {
  const { program, words, variables, descriptors, directory, hasOwnGroup } = request;
  const [argv0, ...rest] = words;
  const options = { argv0, env: variables, stdio: [...descriptors], cwd: directory, detached: hasOwnGroup };
  let pid: number | undefined;
  const ended = new Promise<Ending>((resolve, reject) => {
    const child = process.getBuiltinModule('node:child_process').spawn(program, rest, options);
    pid = child.on('error', reject).on('exit', (status, signal) => resolve({ status, signal })).pid;
  });
  return { pid, ended };
}

function startByBinding(request: SpawnRequest): StartedProcess {
  const { program, words, variables, descriptors, directory, hasOwnGroup } = request;
  const handle = new ((process as unknown as WithBinding).binding('process_wrap').Process)();
  const ended = new Promise<Ending>((resolve, reject) => {
    handle.onexit = (status, signal) => {
      handle.close();
      resolve(signal ? { status: null, signal } : { status, signal: null });
    };
    const errorNumber = handle.spawn({
      file: program,
      args: words,
      envPairs: Object.entries(variables).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`)),
      stdio: descriptors.map((fd) => ({ type: 'fd', fd })),
      cwd: directory,
      detached: hasOwnGroup,
    });
    if (errorNumber === 0) return;
    handle.close();
    reject(Object.assign(new Error(), { code: process.getBuiltinModule('node:util').getSystemErrorName(errorNumber) }));
  });
  return { pid: handle.pid, ended };
}
