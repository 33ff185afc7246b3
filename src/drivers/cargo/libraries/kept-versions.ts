// Where a lock has two major versions of a crate, and a requirement such as `*` allows both, cargo switches to the
// higher version as soon as anything in the manifest changes. Cargo makes no such switch if the lock already fits the
// manifest. So we undo the switch in the new lock, and ask cargo again.
import type { Library, Lock, LockedLibrary } from '../../../script/lock-file.ts';

/** A crate's dependency that went from one locked version to another. The script itself has the empty name. */
export interface MovedDependency {
  readonly dependent: string;
  readonly from: string;
  readonly to: string;
}

export function findMoved(earlier: Lock, later: Lock): MovedDependency[] {
  const [before, after] = [dependenciesIn(earlier), dependenciesIn(later)];
  return [...after].flatMap(([dependent, now]) => {
    const gone = before.get(dependent)?.filter((id) => !now.includes(id)) ?? [];
    const come = now.filter((id) => before.has(id) && !before.get(dependent)?.includes(id));
    return come.flatMap((to) =>
      gone.filter((id) => nameIn(id) === nameIn(to)).map((from) => ({ dependent, from, to })),
    );
  });
}

/**
 * The later lock with one dependency put back to its earlier version. Cargo must still confirm that the result fits.
 */
export function withMoveUndone(earlier: Lock, later: Lock, { dependent, from, to }: MovedDependency): Lock {
  const [before, after] = [dependenciesIn(earlier), dependenciesIn(later)];
  after.set(dependent, after.get(dependent)?.map((id) => (id === to ? from : id)) ?? []);
  const needed = new Set([from]);
  for (const id of needed) if (!after.has(id)) for (const other of before.get(id) ?? []) needed.add(other);
  const restored = earlier.libraries.filter((crate) => needed.has(idOf(crate)) && !after.has(idOf(crate)));
  const libraries = [...later.libraries, ...restored].map(
    (crate): LockedLibrary => ({ ...crate, dependencies: after.get(idOf(crate)) ?? before.get(idOf(crate)) ?? [] }),
  );
  return { ...later, root: after.get('')?.join('\n') ?? '', libraries };
}

/**
 * Each crate's dependencies, as `NAME VERSION`. A Cargo.lock omits the version if only one version of a crate is
 * locked.
 */
function dependenciesIn({ root = '', libraries }: Lock): Map<string, string[]> {
  const inFull = (ids: readonly string[]): string[] =>
    ids.map((id) => libraries.filter(({ name }) => name === id).map(idOf)[0] ?? id);
  return new Map([
    ['', inFull(root.split('\n').filter(Boolean))],
    ...libraries.map((crate): [string, string[]] => [idOf(crate), inFull(crate.dependencies ?? [])]),
  ]);
}

function idOf({ name, version }: Library): string {
  return `${name} ${version}`;
}

function nameIn(id: string): string {
  return id.replace(/ .*/, '');
}
