import { basename, dirname } from 'node:path';
import type { Probe } from '../../system/probe.ts';

/**
 * Absolute entries, with wildcards expanded. With no option, `CLASSPATH` applies. An empty entry would mean the
 * working directory to Java, so it is dropped.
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
