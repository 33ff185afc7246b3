import { readFileSync } from 'node:fs';
import { attempt } from '../../system/files.ts';
import type { Probe } from '../../system/probe.ts';

const MOST_BYTES = 4 * 1024 * 1024;

/** The text of a file that a script will include, if that text can be known before the script runs. */
export function readIncludedFile(path: string, probe: Probe, mostBytes: number = MOST_BYTES): string | undefined {
  // A file such as /dev/stdin has different content on each run.
  if (/^\/(dev|proc)\//.test(path) || !probe.isFile(path)) return undefined;
  const stats = probe.watch(path);
  return stats && stats.size <= mostBytes ? attempt(() => readFileSync(path, 'utf8')) : undefined;
}
