/** A change to a file while a run was going on. */
export interface Change {
  readonly path: string;
  /** The time from the start of the run to the change. */
  readonly afterMs: number;
  /**
   * Whether the run had exited when the change was noticed. A person is more likely to save while a run is in progress.
   */
  readonly hasRunEnded: boolean;
}

/**
 * How many runs in a row must change a file before the file counts as output. More are needed if the run is still in
 * progress, because an editor's auto-save can give a few similar delays in a row, and restarting such a run is cheap.
 */
const RUNS_IN_A_ROW = { ended: 2, goingOn: 6 };

/**
 * Distinguishes a script's own output from a person's saves. Output appears in every run, at about the same time after
 * the start.
 */
export class OwnOutput {
  readonly paths = new Set<string>();
  #streaks = new Map<string, { afterMs: number; count: number }>();

  /** Records the changes seen during one run, and returns the files that are newly classed as output. */
  note(changes: readonly Change[]): string[] {
    const earlier = this.#streaks;
    this.#streaks = new Map();
    const found: string[] = [];
    for (const { path, afterMs, hasRunEnded } of changes) {
      const last = earlier.get(path);
      const count = last && Math.abs(afterMs - last.afterMs) < 1000 + afterMs / 10 ? last.count + 1 : 1;
      this.#streaks.set(path, { afterMs, count });
      if (count >= RUNS_IN_A_ROW[hasRunEnded ? 'ended' : 'goingOn'] && !this.paths.has(path)) found.push(path);
    }
    for (const path of found) this.paths.add(path);
    return found;
  }
}
