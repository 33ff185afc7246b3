import { basename, dirname } from 'node:path';
import type { Probe } from '../../system/probe.ts';

/**
 * The absolute entries of a class path, with wildcards expanded. If no option gives a class path, `CLASSPATH` applies.
 * An empty entry would mean the working directory to Java, so it is dropped.
 */
export function resolveClassPath(written: readonly string[] | undefined, probe: Probe): string[] {
  const entries = written ?? probe.variable('CLASSPATH')?.split(':') ?? [];
  return entries
    .filter(Boolean)
    .map((entry) => probe.absolute(entry))
    .flatMap((entry) =>
      basename(entry) === '*' ? ['.jar', '.JAR'].flatMap((suffix) => probe.list(dirname(entry), suffix)) : [entry],
    );
}
