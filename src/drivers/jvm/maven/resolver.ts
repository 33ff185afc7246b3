import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Library, LockedLibrary } from '../../../script/lock-file.ts';
import { uniqueSuffix } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import type { Declarations } from '../jbang/declarations.ts';
import { type Jdk, releaseProperty } from '../jdk/jdk.ts';
import { artifactOf, type Dependency, isBillOfMaterials, parseCoordinate, withoutDuplicates } from './coordinate.ts';
import type { ResolvedJar } from './output.ts';
import { nameOf, type Platform, platformOf, propertiesFor } from './platform.ts';
import type { Pom } from './pom.ts';
import { type Question, type Resolution, recallCurrent, resolveCached, resolveCurrent } from './resolution-cache.ts';
import { listManagedVersions, type ResolutionRequest } from './run-maven.ts';
import { type MavenSettings, propertyOf, readMavenSettings } from './settings.ts';

/** The platform and the JDK release to resolve for. */
export interface TargetPlatform {
  readonly platform: Platform;
  readonly release: number;
}

/** Has Maven resolve what a script declares, for this or another target. */
export class Resolver {
  readonly here: TargetPlatform;
  readonly #declared: Declarations;
  readonly #jdk: Jdk;
  readonly #probe: Probe;
  readonly #settings: MavenSettings;
  /** The jars that `askCurrent` has returned, so that `fetch` can find them without Maven. */
  readonly #seen: ResolvedJar[] = [];

  constructor(declared: Declarations, jdk: Jdk, probe: Probe) {
    this.#declared = declared;
    this.#jdk = jdk;
    this.#probe = probe;
    this.#settings = readMavenSettings(probe);
    const [system, processor] = ['os.name', 'os.arch'].map((name) => propertyOf(this.#settings.options, name));
    this.here = { platform: platformOf(system, processor ?? releaseProperty(jdk, 'OS_ARCH')), release: jdk.release };
  }

  /** The script's dependencies, with this machine's platform filled in. */
  get dependencies(): Dependency[] {
    return this.#dependenciesOn(this.here.platform);
  }

  /** The POM for the script's own lines, without any pins. */
  pomFor(platform: Platform): Omit<Pom, 'dependencies'> & { readonly dependencies: readonly Dependency[] } {
    const all = withoutDuplicates(this.#dependenciesOn(platform));
    return {
      dependencies: all.filter((dependency) => !isBillOfMaterials(dependency)),
      billsOfMaterials: all.filter(isBillOfMaterials),
      repositories: this.#declared.repositories,
    };
  }

  /** For a run, to which any answer in the cache will do. */
  ask(pom: Pom, target: TargetPlatform): Promise<Resolution> {
    return resolveCached(this.#questionFor(pom, target), this.#probe);
  }

  /** For a lock, which needs what Maven would answer now. */
  async askCurrent(pom: Pom, target: TargetPlatform): Promise<Resolution> {
    const resolution = await resolveCurrent(this.#questionFor(pom, target), this.#probe);
    this.#seen.push(...resolution.jars);
    return resolution;
  }

  /** What Maven would now answer to the script's own lines, if that is known without asking. */
  recall(target: TargetPlatform): Resolution | undefined {
    return recallCurrent(this.#questionFor(this.pomFor(target.platform), target), this.#probe);
  }

  /** The files of exactly these libraries, in this order. */
  async fetch(
    libraries: readonly LockedLibrary[],
    inspect: (jar: ResolvedJar) => void,
  ): Promise<readonly ResolvedJar[]> {
    const findJars = (): ResolvedJar[] | undefined => {
      const seen = [...this.#seen, ...(this.recall(this.here)?.jars ?? [])];
      const jars = libraries.flatMap(({ name, version }) => {
        const path = seen.find((jar) => jar.name === name && jar.version === version)?.path;
        return path ? { name, version, path } : [];
      });
      return jars.length === libraries.length ? jars : undefined;
    };
    const pom = {
      dependencies: libraries.map(artifactOf),
      repositories: this.#declared.repositories,
      isComplete: true,
    };
    const question = this.#questionFor(pom, this.here, JSON.stringify(libraries));
    return (await resolveCached({ ...question, inspect, findJars }, this.#probe)).jars;
  }

  /** The versions that libraries ask for, where a pin in `pom` or a bill of materials overrules them. */
  async askManagedVersions(pom: Pom, target: TargetPlatform): Promise<Library[]> {
    const build = (context: BuildContext): Promise<Library[]> =>
      listManagedVersions(this.#requestFor(pom, target), context);
    const spec = { activity: 'asking Maven which versions still fit', key: ['maven tree', uniqueSuffix()], build };
    return (await ensureEntry(spec, this.#probe)).result;
  }

  #questionFor(pom: Pom, target: TargetPlatform, cacheSalt = ''): Question {
    return { request: this.#requestFor(pom, target), cacheSalt: `${nameOf(this.here.platform)} ${cacheSalt}` };
  }

  #requestFor(pom: Pom, { platform, release }: TargetPlatform): ResolutionRequest {
    const propertyOverrides = [
      ...(nameOf(platform) === nameOf(this.here.platform) ? [] : propertiesFor(platform, this.here.platform)),
      ...(release === this.here.release ? [] : [`-Djava.version=${release}.0.1`]),
    ];
    const asked = withoutDuplicates(this.#declared.dependencies);
    return { pom, asked, jdk: this.#jdk, settings: this.#settings, propertyOverrides };
  }

  #dependenciesOn(platform: Platform): Dependency[] {
    return this.#declared.dependencies.map((each) => parseCoordinate(each.portable, each, platform));
  }
}
