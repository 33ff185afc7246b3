import { readFileSync } from 'node:fs';
import type { Lock, LockedLibrary } from '../../../script/lock-file.ts';
import { createHash } from '../../../system/digest.ts';
import { Failure } from '../../../system/failure.ts';
import { writeStderr } from '../../../system/report.ts';
import { OLDEST_RELEASE } from '../jdk/jdk.ts';
import { artifactOf, type Dependency, isBillOfMaterials, libraryNameOf, withoutDuplicates } from './coordinate.ts';
import { hasPom } from './descriptors.ts';
import { findTarget, joinTargets, type TargetLibraries, targetsOf } from './lock-platforms.ts';
import type { ResolvedJar } from './output.ts';
import { COMMON_PLATFORMS, nameOf, type Platform } from './platform.ts';
import type { Pom } from './pom.ts';
import type { Resolution } from './resolution-cache.ts';
import type { Resolver, TargetPlatform } from './resolver.ts';
import { baseVersionOf, canStay, leavesOpenFor } from './versions.ts';

/** Resolves for a lock, and keeps the versions of an earlier lock where they still fit. */
export class Locking {
  /** True if the earlier lock has the same dependencies in the same order. All its versions are then kept. */
  readonly isSameRequest: boolean;
  readonly #resolver: Resolver;
  readonly #earlier: Lock | undefined;
  readonly #entries: readonly TargetLibraries[];
  /** Answers on which the processor has no bearing, by the question that Maven was asked. */
  readonly #forAnyProcessor = new Map<string, Resolution>();

  constructor(resolver: Resolver, earlier: Lock | undefined) {
    this.#resolver = resolver;
    this.#earlier = earlier;
    this.#entries = earlier ? targetsOf(earlier) : [];
    this.isSameRequest = earlier !== undefined && isFor(earlier, resolver.dependencies);
  }

  /** Resolves for this machine, the common platforms and every JDK, where the libraries differ between them. */
  async resolveAll(): Promise<Pick<Lock, 'platforms' | 'libraries'>> {
    const { here, dependencies } = this.#resolver;
    const isTemplate = dependencies.some(({ portable, coordinate }) => portable !== coordinate);
    const own = await this.#entriesOn(here.platform);
    if (!isTemplate && !own.resolutions.some(({ conditions }) => conditions?.usesPlatform))
      return joinTargets(own.entries, true);

    // The answers that another machine wrote stay as they are.
    const kept = this.#entries.filter(
      ({ platform }) => this.isSameRequest && platform && platform !== nameOf(here.platform),
    );
    const others = new Map(COMMON_PLATFORMS.map((platform) => [nameOf(platform), platform]));
    for (const name of [nameOf(here.platform), ...kept.map(({ platform }) => platform)]) others.delete(name ?? '');
    const usesSystemName = own.resolutions.some(({ conditions }) => conditions?.usesSystemName);
    const { entries, isWhole } = await this.#entriesElsewhere([...others.values()], usesSystemName);
    const all = [...own.entries, ...entries, ...kept];
    for (const name of new Set(this.#entries.flatMap(({ platform }) => platform ?? [])))
      if (!others.has(name) && !all.some(({ platform }) => platform === name))
        writeStderr(`The lock no longer has an answer for ${name}. Lock the script there again.\n`);
    const usesProcessor = own.resolutions.some(({ conditions }) => conditions?.usesProcessor);
    return joinTargets(all, isWhole && !isTemplate && !usesProcessor);
  }

  /**
   * Describes the first difference between what Maven would now pick for this machine and the earlier lock. A Failure
   * says why Maven could not answer.
   */
  async findChange(): Promise<string | Failure | undefined> {
    const { here } = this.#resolver;
    let jars: readonly ResolvedJar[];
    try {
      ({ jars } = await this.#resolve(here));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return error;
    }
    const spell = ({ name, version }: ResolvedJar | LockedLibrary): string => `${name} ${baseVersionOf(version)}`;
    const locked = this.#lockedFor(here).map(spell);
    const added = jars.find((jar) => !jar.isOutOfScope && !locked.includes(spell(jar)));
    const removed = locked.find((text) => !jars.map(spell).includes(text));
    return added ? `Maven now picks ${spell(added)}` : removed && `Maven no longer picks ${removed}`;
  }

  /** A platform for which Maven cannot answer is reported and left out, and `isWhole` is then false. */
  async #entriesElsewhere(
    platforms: readonly Platform[],
    usesSystemName: boolean,
  ): Promise<{ entries: TargetLibraries[]; isWhole: boolean }> {
    const entries: TargetLibraries[] = [];
    let isWhole = true;
    for (const platform of platforms) {
      try {
        if (usesSystemName && platform.system !== this.#resolver.here.platform.system)
          throw new Failure('only that system can answer for it', '');
        entries.push(...(await this.#entriesOn(platform)).entries);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        isWhole = false;
        writeStderr(`The lock has no answer for ${nameOf(platform)}: ${error.message}\n`);
      }
    }
    return { entries, isWhole };
  }

  async #entriesOn(platform: Platform): Promise<{ entries: TargetLibraries[]; resolutions: Resolution[] }> {
    const { release: own } = this.#resolver.here;
    const resolutions = new Map<number, Resolution>();
    const releases = new Set([own]);
    // The JDK releases at which a profile may turn on or off. An answer holds from one of these releases up to the
    // next.
    const starts = new Set([OLDEST_RELEASE]);
    const representativeOf = (since: number): number =>
      since <= own && ![...starts].some((start) => start > since && start <= own) ? own : since;
    for (const release of releases) {
      const resolution = await this.#resolve({ platform, release });
      resolutions.set(release, resolution);
      for (const named of resolution.conditions?.releases ?? [])
        if (named >= OLDEST_RELEASE) starts.add(named).add(named + 1);
      for (const since of starts) releases.add(representativeOf(since));
    }
    const entries = [...starts].map((since) => {
      const libraries = (resolutions.get(representativeOf(since))?.jars ?? []).map((jar) => this.#lockedAs(jar));
      return { platform: nameOf(platform), since, libraries };
    });
    return { entries, resolutions: [...resolutions.values()] };
  }

  /** Maven is not started if it would only repeat an answer that we have. */
  async #resolve(target: TargetPlatform): Promise<Resolution> {
    const pom = this.#resolver.pomFor(target.platform);
    const locked = this.#lockedFor(target);
    const question = JSON.stringify([pom, locked, target.platform.system, target.release]);
    const unpinned = this.#resolver.recall(target);
    const isAsLocked = locked.every(({ name, version }) =>
      unpinned?.jars.some((jar) => jar.name === name && jar.version === version),
    );
    const resolution =
      this.#forAnyProcessor.get(question) ??
      (isAsLocked ? unpinned : undefined) ??
      (await this.#resolveKeeping(locked, pom, target));
    if (!resolution.conditions?.usesProcessor) this.#forAnyProcessor.set(question, resolution);
    return resolution;
  }

  async #resolveKeeping(locked: readonly LockedLibrary[], pom: Pom, target: TargetPlatform): Promise<Resolution> {
    // If the script's own range allows the locked version, that version takes the range's place. Unlike a pin, this
    // leaves the ranges of other libraries in force.
    let held = locked.filter((library) => leavesOpenFor(ownVersionOf(library, pom) ?? '', library.version));
    // A library's range may have overruled the script's own version, and only Maven can tell whether it still does.
    const isSettled = (library: LockedLibrary): boolean =>
      this.isSameRequest &&
      (held.includes(library) || [undefined, library.version].includes(ownVersionOf(library, pom)));
    // A pin replaces all that a bill of materials says of a library, such as its exclusions. So with a bill of
    // materials, a library is pinned only if Maven picks another version than the locked one.
    const pinned = pom.billsOfMaterials?.length ? [] : locked.filter(isSettled);
    for (;;) {
      const request = { ...withVersions(pom, [...held, ...pinned]), pinned: pinned.map(artifactOf) };
      const resolution = await this.#resolver.askCurrent(request, target);
      const picked = new Map(resolution.jars.map(({ name, version }) => [name, version]));
      const moved = locked.filter(
        (library) => !pinned.includes(library) && (picked.get(library.name) ?? library.version) !== library.version,
      );
      // Another library's range has ruled out a held version, so the script's own range must apply again.
      if (held.some((library) => moved.includes(library))) {
        held = held.filter((library) => !moved.includes(library));
        continue;
      }
      const unsettled = moved.filter((library) => !isSettled(library));
      const fitting = [...moved.filter(isSettled), ...(await this.#stillFitting(unsettled, picked, request, target))];
      pinned.push(...fitting);
      if (fitting.length > 0) continue;
      if (this.isSameRequest && resolution.jars.length < locked.length) requirePoms(resolution.jars);
      return resolution;
    }
  }

  /**
   * The libraries for which Maven picked a new version only because another library left the version open, as a range
   * does. These can keep their locked version.
   */
  async #stillFitting(
    moved: readonly LockedLibrary[],
    picked: ReadonlyMap<string, string>,
    pom: Pom,
    target: TargetPlatform,
  ): Promise<LockedLibrary[]> {
    const isScriptsChoice = (library: LockedLibrary): boolean => {
      const [own = '', version = ''] = [ownVersionOf(library, pom), picked.get(library.name)];
      return own === version || leavesOpenFor(own, version);
    };
    const others = moved.filter((library) => !isScriptsChoice(library));
    const hasBills = others.length > 0 && pom.billsOfMaterials?.length;
    const ofBills = hasBills ? await this.#resolver.askManagedVersions(pom, target) : [];
    let fitting = others.filter(({ name }) => !ofBills.some((each) => each.name === name));
    // A library that cannot keep its locked version may need newer versions of the others, so this repeats until no
    // more libraries drop out.
    for (let count = 0; fitting.length > 0 && fitting.length !== count; ) {
      count = fitting.length;
      const pinned = [...(pom.pinned ?? []), ...fitting.map(artifactOf)];
      const asked = await this.#resolver.askManagedVersions({ ...withVersions(pom, fitting), pinned }, target);
      fitting = fitting.filter((library) => {
        const requests = asked.filter(({ name }) => name === library.name).map(({ version }) => version);
        return canStay(library.version, picked.get(library.name) ?? '', requests);
      });
    }
    return fitting;
  }

  /** A platform that is new to the lock gets the versions of the lock's first platform. */
  #lockedFor({ platform, release }: TargetPlatform): readonly LockedLibrary[] {
    return (findTarget(this.#entries, nameOf(platform), release) ?? this.#entries[0])?.libraries ?? [];
  }

  #lockedAs({ name, version, path }: ResolvedJar): LockedLibrary {
    const known = this.#earlier?.libraries.find(
      (library) => library.name === name && [version, baseVersionOf(version)].includes(library.version),
    );
    return { name, version, checksum: known?.checksum ?? checksumOf(path) };
  }
}

function ownVersionOf({ name }: LockedLibrary, { dependencies }: Pom): string | undefined {
  return dependencies.find((dependency) => libraryNameOf(dependency) === name)?.version;
}

function withVersions(pom: Pom, libraries: readonly LockedLibrary[]): Pom {
  const dependencies = pom.dependencies.map((dependency) => {
    const version = libraries.find(({ name }) => name === libraryNameOf(dependency))?.version;
    return version ? { ...dependency, version } : dependency;
  });
  return { ...pom, dependencies };
}

export function checksumOf(path: string): string {
  return `sha256:${createHash().update(readFileSync(path)).digest('hex')}`;
}

function requirePoms(jars: readonly ResolvedJar[]): void {
  const bare = jars.find((jar) => !hasPom(jar));
  if (bare) throw new Failure(`Maven has no POM for ${bare.name}`, 'Try again where Maven can download it.');
}

/**
 * Whether a lock was written for these dependencies, in this order. In an older lock `requested` may be sorted, but the
 * order of its libraries still shows the order of the `//DEPS` lines.
 */
export function isFor(lock: Lock, dependencies: readonly Dependency[]): boolean {
  const wanted = [...new Set(dependencies.map((each) => (lock.platforms ? each.portable : each.coordinate)))];
  if (lock.platforms) return lock.requested.join() === wanted.join();
  const names = [...new Set(withoutDuplicates(dependencies).map(libraryNameOf))];
  const positions = names.map((name) => lock.libraries.findIndex((each) => each.name === name)).filter((at) => at >= 0);
  const mayBeSorted =
    dependencies.filter(isBillOfMaterials).length < 2 && lock.requested.join() === wanted.toSorted().join();
  return (
    lock.libraries.length > 0 &&
    (mayBeSorted || lock.requested.join() === wanted.join()) &&
    positions.every((position, index) => position > (positions[index - 1] ?? -1))
  );
}
