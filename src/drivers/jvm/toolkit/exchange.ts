import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Key, RUN_NAMES } from './protocol.ts';
import type { Toolkit } from './toolkit.ts';

/** Requests to our Java code, and its reports, are lists of pairs. Pairs.java reads and writes them. */
export type Pair = readonly [key: Key, value: string];

/** The JVM logs to stdout unless told otherwise. */
export const QUIET_LOG: readonly string[] = ['-Xlog:disable', '-Xlog:all=error:stderr'];
/** Without this, the JVM leaves a file in /tmp when it is killed. */
export const NO_PERF_DATA = '-XX:-UsePerfData';
/** For a JVM that only compiles. With these options, a script's own code would run up to six times slower. */
export const SHORT_LIVED_JVM: readonly string[] = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xms128m'];
/** For a JVM that we start as a tool. */
export const QUIET_JVM: readonly string[] = [...QUIET_LOG, NO_PERF_DATA];

/**
 * The JVM refuses two collectors, or a heap that starts above its limit, so the user's choice of either replaces ours.
 */
export function tuningBeside(ownOptions: readonly string[]): readonly string[] {
  const setsMemory = ownOptions.some((word) => /Use\w+GC|-Xm|HeapSize/.test(word));
  return setsMemory ? SHORT_LIVED_JVM.slice(0, 1) : SHORT_LIVED_JVM;
}

export function compilerClassPath({ compiler, runtimeJar }: Toolkit): string[] {
  return ['-cp', `${compiler}:${runtimeJar}`];
}

export function pairsOf(key: Key, values: readonly string[]): Pair[] {
  return values.map((value) => [key, value]);
}

export function valuesOf(pairs: readonly Pair[], wanted: Key): string[] {
  return pairs.filter(([key]) => key === wanted).map(([, value]) => value);
}

export function writeRequest(directory: string, request: readonly Pair[], source: Buffer | string): void {
  writeFileSync(join(directory, RUN_NAMES.SOURCE_FILE), source);
  writeFileSync(join(directory, RUN_NAMES.REQUEST_FILE), `${request.flat().join('\0')}\0`);
}

export function readReport(file: string): Pair[] {
  return [...readFileSync(file, 'utf8').matchAll(/([^\0]*)\0([^\0]*)\0/g)].map(([, key = '', value = '']) => [
    key as Key,
    value,
  ]);
}
