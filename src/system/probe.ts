import type { BigIntStats } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { identityOf } from './digest.ts';
import { Failure } from './failure.ts';
import { isFreshlyChanged, listNames, statIfPresent } from './files.ts';
import { type Guard, type GuardKind, observe, stampOf } from './guard.ts';
import type { Start } from './start.ts';

/**
 * The planner's only window on files and variables. Each look is kept as a guard, so whatever a decision
 * rested on is checked again before the decision is reused.
 */
export class Probe {
  readonly start: Start;
  /** False once a file was seen so soon after a change that a second change could leave the same stamp. */
  isSettled = true;
  readonly #guards = new Map<string, Guard>();

  constructor(start: Start) {
    this.start = start;
  }

  get guards(): Guard[] {
    return [...this.#guards.values()];
  }

  observe(kind: GuardKind, subject: string): string {
    const seen = observe(kind, subject, this.start);
    this.keep([{ kind, subject, seen }]);
    return seen;
  }

  /** The first look wins: if the world has moved since, the guard fails, as it should. */
  keep(guards: readonly Guard[]): void {
    for (const guard of guards) {
      const key = `${guard.kind} ${guard.subject}`;
      if (!this.#guards.has(key)) this.#guards.set(key, guard);
    }
  }

  absorb(other: Probe): void {
    this.keep(other.guards);
    this.isSettled &&= other.isSettled;
  }

  variable(name: string): string | undefined {
    const seen = this.observe('variable', name);
    return seen ? seen.slice(1) : undefined;
  }

  isFile(path: string): boolean {
    return this.observe('fileKind', path) !== '';
  }

  realPath(path: string): string | undefined {
    return this.observe('realPath', path) || undefined;
  }

  workingDirectory(): string {
    const directory = this.realPath('.');
    if (directory) return directory;
    throw new Failure('the working directory no longer exists', 'Change to a folder that does, and try again.');
  }

  absolute(path: string): string {
    return isAbsolute(path) ? path : join(this.workingDirectory(), path);
  }

  /** Call it before reading the file, or say in `readSince` when another program began to. */
  watch(path: string, readSince = Date.now()): BigIntStats | undefined {
    const stats = statIfPresent(path);
    this.keep([{ kind: 'stamp', subject: path, seen: stampOf(stats) }]);
    if (stats && isFreshlyChanged(stats, readSince)) this.isSettled = false;
    return stats;
  }

  /**
   * Watches a file, and returns what to put in a key for it. Unlike its stamp, that stays the same when the file is
   * copied, as into an image. It is empty for a file that does not exist.
   */
  identity(path: string): string {
    return identityOf(path, this.watch(path));
  }

  /** The files in a folder whose names end in `suffix`. */
  list(directory: string, suffix: string): string[] {
    this.observe('listing', `${directory}/${suffix}`);
    return listNames(directory)
      .filter((name) => name.endsWith(suffix))
      .map((name) => join(directory, name));
  }
}
