import type { Lock, LockedLibrary } from '../../../script/lock-file.ts';
import { OLDEST_RELEASE } from '../jdk/jdk.ts';

/** The libraries of one platform, from one JDK release on. */
export interface TargetLibraries {
  /** Undefined where the platform has no bearing. */
  readonly platform: string | undefined;
  readonly since: number;
  readonly libraries: readonly LockedLibrary[];
}

const LABEL = /^(\S+)(?: jdk (\d+)\+)?$/;
const ANY = 'any';

/** A lock without platforms has a single target, which serves every platform. */
export function targetsOf({ platforms: labels = [ANY], libraries }: Lock): TargetLibraries[] {
  return labels.map((label) => {
    const [, platform = label, since = OLDEST_RELEASE] = LABEL.exec(label) ?? [];
    return {
      platform: platform === ANY ? undefined : platform,
      since: Number(since),
      libraries: libraries.flatMap(({ platforms, ...library }) =>
        platforms?.includes(label) === false ? [] : library,
      ),
    };
  });
}

export function findTarget(
  entries: readonly TargetLibraries[],
  platform: string,
  release: number,
): TargetLibraries | undefined {
  return entries
    .filter((entry) => (entry.platform ?? platform) === platform && entry.since <= release)
    .toSorted((one, other) => one.since - other.since)
    .at(-1);
}

/**
 * Joins the targets into a lock's lists. Platforms and releases are named only where their libraries differ. Without
 * `mayServeAll`, the platforms are named even if they all agree.
 */
export function joinTargets(
  all: readonly TargetLibraries[],
  mayServeAll: boolean,
): Pick<Lock, 'platforms' | 'libraries'> {
  const sorted = all.toSorted(
    (one, other) => (one.platform ?? '').localeCompare(other.platform ?? '', 'en') || one.since - other.since,
  );
  const changes = sorted.filter((entry, index) => {
    const before = sorted[index - 1];
    return !before || before.platform !== entry.platform || !isSame(before.libraries, entry.libraries);
  });
  const [first = [], ...others] = [...new Set(changes.map(({ platform }) => platform))].map((name) =>
    changes.filter(({ platform }) => platform === name).map((entry) => ({ ...entry, platform: undefined })),
  );
  const entries = mayServeAll && others.every((other) => isSame(other, first)) ? first : changes;
  const platforms = entries.map(labelOf);
  if (platforms.join() === ANY) return { libraries: entries[0]?.libraries ?? [] };

  // Each target's libraries keep their order, which is that of its class path.
  const rows: { library: LockedLibrary; labels: string[] }[] = [];
  for (const entry of entries) {
    let next = 0;
    for (const library of entry.libraries) {
      const found = rows.findIndex((row, index) => index >= next && isSame(row.library, library));
      if (found < 0) rows.splice(next, 0, { library, labels: [] });
      next = Math.max(found, next);
      rows[next++]?.labels.push(labelOf(entry));
    }
  }
  const libraries = rows.map(({ library, labels }) =>
    labels.length === platforms.length ? library : { ...library, platforms: labels },
  );
  return { platforms, libraries };
}

function labelOf({ platform = ANY, since }: TargetLibraries): string {
  return since > OLDEST_RELEASE ? `${platform} jdk ${since}+` : platform;
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
