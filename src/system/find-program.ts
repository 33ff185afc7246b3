import { Failure, STATUS } from './failure.ts';
import { isRunnable } from './files.ts';
import type { Probe } from './probe.ts';

export function searchPath(probe: Probe): string[] {
  return (probe.variable('PATH') ?? '/bin:/usr/bin').split(':').map((directory) => directory || '.');
}

/** Finds the first of `names` as `execvp` would. The guards fail if another program later shadows or replaces it. */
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

/**
 * Yields lazily, so that no path after the first usable program is guarded. A search of PATH yields only files, but a
 * name with a slash is yielded whatever its type.
 */
function* existingPaths(names: readonly string[], probe: Probe): Generator<{ path: string; isFile: boolean }> {
  for (const name of names) {
    const isPath = name.includes('/');
    for (const path of isPath ? [name] : searchPath(probe).map((directory) => `${directory}/${name}`)) {
      const isFile = probe.isFile(path);
      if ((isFile || isPath) && probe.watch(path)) yield { path, isFile };
    }
  }
}
