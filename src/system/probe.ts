import type { BigIntStats } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { identityOf } from './digest.ts';
import { Failure } from './failure.ts';
import { isFreshlyChanged, listNames, listSubfolders, statIfPresent } from './files.ts';
import { type Guard, type GuardKind, observe, stampOf } from './guard.ts';
import { matcherOf, type NamePatterns } from './name-patterns.ts';
import type { ProcessContext } from './process-context.ts';

/**
 * Records which files and variables the planner looked at. Each look is kept as a guard, so whatever a decision rested
 * on is checked again before the decision is reused. A look that bypasses the probe is not recorded.
 */
export class Probe {
  readonly context: ProcessContext;
  /** False if there is a reason below, or a file was seen so soon after a change that a second could keep its stamp. */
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

  /** The first look wins: if the world has moved since, the guard fails, as it should. */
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

  /** Has every run decide afresh. `explain` gives the reason, after "because". */
  markUncacheable(reason: string): void {
    this.isCacheable = false;
    this.uncacheableReasons.add(reason);
  }

  variable(name: string): string | undefined {
    const seen = this.observe('variable', name);
    return seen ? seen.slice(1) : undefined;
  }

  /** Guards a whole class of variables, such as `CARGO_*`, and returns what to put in a key for it. */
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

  /** Call it before reading the file, or say in `readSince` when another program began to. */
  watch(path: string, readSince = Date.now()): BigIntStats | undefined {
    const stats = statIfPresent(path);
    this.keep([{ kind: 'stamp', subject: path, seen: stampOf(stats) }]);
    if (stats && isFreshlyChanged(stats, readSince)) this.isCacheable = false;
    return stats;
  }

  /** For a file, present or not, that has been looked at, and that only a package manager changes. */
  markInstalled(path: string): void {
    for (const key of [`stamp ${path}`, `fileKind ${path}`]) {
      const guard = this.#guards.get(key);
      if (guard) this.#guards.set(key, { ...guard, isInstalled: true });
    }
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
    return this.listMatching(directory, [`*${suffix}`]);
  }

  /** Guards which folders a folder has. Files may come and go. */
  listFolders(directory: string): string[] {
    this.observe('folders', directory);
    return listSubfolders(directory).map((name) => join(directory, name));
  }

  /** Guards which of these names a folder has. Others may come and go. */
  listMatching(directory: string, patterns: NamePatterns): string[] {
    this.observe('listing', `${directory}//${patterns.join('/')}`);
    return listNames(directory)
      .filter(matcherOf(patterns))
      .map((name) => join(directory, name));
  }
}
