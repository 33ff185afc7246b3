import type { BigIntStats } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { identityOf } from './digest.ts';
import { Failure } from './failure.ts';
import { isFreshlyChanged, listNames, listSubfolders, statIfPresent } from './files.ts';
import { type Guard, type GuardKind, observe, stampOf } from './guard.ts';
import { matcherOf, type NamePatterns } from './name-patterns.ts';
import type { ProcessContext } from './process-context.ts';

/**
 * Records which files and variables the planner reads. Each observation is kept as a guard, so that a decision's inputs
 * are checked again before the decision is reused. A read that bypasses the probe is not recorded.
 */
export class Probe {
  readonly context: ProcessContext;
  /**
   * False after `markUncacheable`, or if a file was seen so soon after a change that another change could keep its
   * stamp.
   */
  isCacheable = true;
  /** Why no guard can tell whether a later run may reuse the result. */
  readonly uncacheableReasons = new Set<string>();
  readonly #guards = new Map<string, Guard>();

  constructor(context: ProcessContext) {
    this.context = context;
  }

  get guards(): Guard[] {
    return [...this.#guards.values()];
  }

  observe(kind: GuardKind, subject: string): string {
    const seen = observe(kind, subject, this.context);
    this.keep([{ kind, subject, seen }]);
    return seen;
  }

  /** The first observation of a subject is kept. If the subject has changed since, the guard fails, as it should. */
  keep(guards: readonly Guard[]): void {
    for (const guard of guards) {
      const key = `${guard.kind} ${guard.subject}`;
      if (!this.#guards.has(key)) this.#guards.set(key, guard);
    }
  }

  merge(other: Probe): void {
    this.keep(other.guards);
    this.isCacheable &&= other.isCacheable;
    for (const reason of other.uncacheableReasons) this.uncacheableReasons.add(reason);
  }

  /** Keeps the result out of the cache. `explain` prints the reason after the word "because". */
  markUncacheable(reason: string): void {
    this.isCacheable = false;
    this.uncacheableReasons.add(reason);
  }

  variable(name: string): string | undefined {
    const seen = this.observe('variable', name);
    return seen ? seen.slice(1) : undefined;
  }

  /** Guards all variables that match the patterns, such as `CARGO_*`, and returns their checksum for a cache key. */
  variables(patterns: NamePatterns): string {
    return patterns.length === 0 ? '' : this.observe('variables', patterns.join('/'));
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

  /** Guards a file's stamp. Call this before reading the file, or pass the time when another program began to read. */
  watch(path: string, readSince = Date.now()): BigIntStats | undefined {
    const stats = statIfPresent(path);
    this.keep([{ kind: 'stamp', subject: path, seen: stampOf(stats) }]);
    if (stats && isFreshlyChanged(stats, readSince)) this.isCacheable = false;
    return stats;
  }

  /**
   * Sets `isInstalled` on the existing guards for a path that only a package manager changes. The file may be missing.
   */
  markInstalled(path: string): void {
    for (const key of [`stamp ${path}`, `fileKind ${path}`]) {
      const guard = this.#guards.get(key);
      if (guard) this.#guards.set(key, { ...guard, isInstalled: true });
    }
  }

  /**
   * Watches a file, and returns its identity for use in a cache key. Unlike a stamp, the identity stays the same when
   * the file is copied, as into an image. The identity of a missing file is empty.
   */
  identity(path: string): string {
    return identityOf(path, this.watch(path));
  }

  /** The files in a folder whose names end in `suffix`. */
  list(directory: string, suffix: string): string[] {
    return this.listMatching(directory, [`*${suffix}`]);
  }

  /** Lists and guards a folder's subfolders. A new or removed file does not fail the guard. */
  listFolders(directory: string): string[] {
    this.observe('folders', directory);
    return listSubfolders(directory).map((name) => join(directory, name));
  }

  /** Lists and guards the matching names in a folder. Other names do not affect the guard. */
  listMatching(directory: string, patterns: NamePatterns): string[] {
    this.observe('listing', `${directory}//${patterns.join('/')}`);
    return listNames(directory)
      .filter(matcherOf(patterns))
      .map((name) => join(directory, name));
  }
}
