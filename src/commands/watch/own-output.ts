/** A change to a file while a run was going on. */
export interface Change {
  readonly path: string;
  /** From the start of the run. */
  readonly afterMs: number;
  /** Whether the run then ended by itself. A person's saves tend to fall into runs that go on. */
  readonly hasRunEnded: boolean;
}

/** Stopping a run that goes on costs little, while an editor that saves by itself soon has a few like gaps in a row. */
const RUNS_IN_A_ROW = { ended: 2, goingOn: 6 };

/** Tells a script's own output from a person's saves: it comes in each run, at about the same time after the start. */
export class OwnOutput {
  readonly paths = new Set<string>();
  #streaks = new Map<string, { afterMs: number; count: number }>();

  /** Takes the changes that one run has seen, and returns the files that are now taken for its output. */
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
