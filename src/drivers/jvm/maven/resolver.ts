import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Library } from '../../../script/lock-file.ts';
import { uniqueSuffix } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import type { Declarations } from '../jbang/declarations.ts';
import { type Jdk, releaseProperty } from '../jdk/jdk.ts';
import { type Dependency, isBillOfMaterials, parseCoordinate, withoutDuplicates } from './coordinate.ts';
import { nameOf, type Platform, platformOf, propertiesFor } from './platform.ts';
import type { Pom } from './pom.ts';
import { type Resolution, resolveCached } from './resolution-cache.ts';
import { listManagedVersions, type ResolutionRequest, type ResolvedJar } from './run-maven.ts';
import { type MavenSettings, propertyOf, readMavenSettings } from './settings.ts';

/** What a resolution is for. */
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

  constructor(declared: Declarations, jdk: Jdk, probe: Probe) {
    this.#declared = declared;
    this.#jdk = jdk;
    this.#probe = probe;
    this.#settings = readMavenSettings(probe);
    const [system, processor] = ['os.name', 'os.arch'].map((name) => propertyOf(this.#settings.options, name));
    this.here = { platform: platformOf(system, processor ?? releaseProperty(jdk, 'OS_ARCH')), release: jdk.release };
  }

  /** As the script has them, on this machine. */
  get dependencies(): Dependency[] {
    return this.#dependenciesOn(this.here.platform);
  }

  /** What the script's own lines say. */
  pomFor(platform: Platform): Omit<Pom, 'dependencies'> & { readonly dependencies: readonly Dependency[] } {
    const all = withoutDuplicates(this.#dependenciesOn(platform));
    return {
      dependencies: all.filter((dependency) => !isBillOfMaterials(dependency)),
      billsOfMaterials: all.filter(isBillOfMaterials),
      repositories: this.#declared.repositories,
    };
  }

  ask(pom: Pom, target: TargetPlatform, cacheSalt = '', inspect = (_: ResolvedJar): void => {}): Promise<Resolution> {
    return resolveCached(
      this.#requestFor(pom, target),
      `${nameOf(this.here.platform)} ${cacheSalt}`,
      inspect,
      this.#probe,
    );
  }

  /** What libraries ask for, of those whose versions `pom` pins or a bill of materials sets. */
  async askManagedVersions(pom: Pom, target: TargetPlatform): Promise<Library[]> {
    const build = (context: BuildContext): Promise<Library[]> =>
      listManagedVersions(this.#requestFor(pom, target), context);
    const spec = { activity: 'asking Maven which versions still fit', key: ['maven tree', uniqueSuffix()], build };
    return (await ensureEntry(spec, this.#probe)).result;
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
