import { closeSync, fstatSync, openSync, writeSync } from 'node:fs';
import { attempt, listNames, openNamelessFile } from './files.ts';
import { IS_STANDALONE, PLANNER_FILE } from './installation.ts';
import { BACKGROUND_REQUEST, type ProcessContext, type Variables } from './process-context.ts';
import { lowerPriority } from './start-process.ts';

/** Work may outlive a command only if a person is at a terminal. SHEBANG_RUN_BACKGROUND=0 forbids it even then. */
export function mayDetach({ variables, stdin }: ProcessContext): boolean {
  const { isatty } = process.getBuiltinModule('node:tty');
  return variables.SHEBANG_RUN_BACKGROUND !== '0' && [stdin, 1, 2].some(isatty);
}

/** Runs a task through background.ts in a new session, without the caller's working directory or descriptors. */
export function startDetached(task: unknown, variables: Variables): void {
  const [request, nothing] = [openNamelessFile(variables), openSync('/dev/null', 'r+')];
  try {
    writeSync(request, JSON.stringify(task), 0);
    // Every inherited descriptor is replaced by /dev/null, because Node closes only the first few. Otherwise the
    // caller's lock, as in `flock 200`, would be held until the task ends.
    const open = listNames('/dev/fd')
      .map(Number)
      .filter((descriptor) => attempt(() => fstatSync(descriptor)));
    const others = Array.from({ length: Math.max(2, ...open) }, (_, index) =>
      index < 2 || open.includes(index + 1) ? nothing : 'ignore',
    );
    const words = [...(IS_STANDALONE ? [] : [PLANNER_FILE]), BACKGROUND_REQUEST];
    const env = Object.fromEntries(Object.entries(variables).filter(([name]) => !name.startsWith('NODE_')));
    const child = process
      .getBuiltinModule('node:child_process')
      .spawn(process.execPath, words, { env, stdio: [request, ...others], cwd: '/', detached: true });
    child.on('error', () => {}).unref();
    if (child.pid) lowerPriority(child.pid);
  } finally {
    for (const descriptor of [request, nothing]) closeSync(descriptor);
  }
}
