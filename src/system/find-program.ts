import { Failure, STATUS } from './failure.ts';
import { isRunnable } from './files.ts';
import type { Probe } from './probe.ts';

export function searchPath(probe: Probe): string[] {
  return (probe.variable('PATH') ?? '/bin:/usr/bin').split(':').map((directory) => directory || '.');
}

/** Finds the first of `names` as `execvp` would. Guards notice a program that later shadows or replaces the result. */
export function findProgram(names: readonly string[], probe: Probe): string | undefined {
  let unusable: string | undefined;
  for (const { path, isFile } of existingPaths(names, probe)) {
    if (isFile && isRunnable(path)) return path;
    unusable ??= path;
  }
  if (unusable === undefined) return undefined;
  throw new Failure(
    `cannot run ${unusable}: permission denied`,
    'Make it executable with chmod +x, or name another interpreter.',
    STATUS.cannotRun,
  );
}

/** Lazy, so that no place after the program's own is guarded. On PATH only files count; a path may name anything. */
function* existingPaths(names: readonly string[], probe: Probe): Generator<{ path: string; isFile: boolean }> {
  for (const name of names) {
    const isPath = name.includes('/');
    for (const path of isPath ? [name] : searchPath(probe).map((directory) => `${directory}/${name}`)) {
      const isFile = probe.isFile(path);
      if ((isFile || isPath) && probe.watch(path)) yield { path, isFile };
    }
  }
}
