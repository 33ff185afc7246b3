import type { Probe } from '../../../system/probe.ts';
import type { Project } from '../jbang/declarations.ts';
import { factOf, type Jdk } from '../jdk/jdk.ts';
import { type Dependency, isBillOfMaterials, parseCoordinate, withoutRivals } from './coordinate.ts';
import { nameOf, type Platform, platformOf, propertiesFor } from './platform.ts';
import type { Pom } from './pom.ts';
import { type Answer, askMaven } from './resolution-cache.ts';
import type { Jar } from './run-maven.ts';
import { propertyOf, readSettings, type Settings } from './settings.ts';

/** What an answer is for. */
export interface Target {
  readonly platform: Platform;
  readonly release: number;
}

/** Puts a project's questions to Maven. */
export class Resolver {
  readonly here: Target;
  readonly #project: Project;
  readonly #jdk: Jdk;
  readonly #probe: Probe;
  readonly #settings: Settings;

  constructor(project: Project, jdk: Jdk, probe: Probe) {
    this.#project = project;
    this.#jdk = jdk;
    this.#probe = probe;
    this.#settings = readSettings(probe);
    const [system, processor] = ['os.name', 'os.arch'].map((name) => propertyOf(this.#settings.options, name));
    this.here = { platform: platformOf(system, processor ?? factOf(jdk, 'OS_ARCH')), release: jdk.release };
  }

  /** As the script has them, on this machine. */
  get dependencies(): Dependency[] {
    return this.#dependenciesOn(this.here.platform);
  }

  /** What the script's own lines say. */
  pomFor(platform: Platform): Omit<Pom, 'dependencies'> & { readonly dependencies: readonly Dependency[] } {
    const all = withoutRivals(this.#dependenciesOn(platform));
    return {
      dependencies: all.filter((dependency) => !isBillOfMaterials(dependency)),
      billsOfMaterials: all.filter(isBillOfMaterials),
      repositories: this.#project.repositories,
    };
  }

  ask(pom: Pom, { platform, release }: Target, occasion = '', inspect = (_: Jar): void => {}): Promise<Answer> {
    const pretences = [
      ...(nameOf(platform) === nameOf(this.here.platform) ? [] : propertiesFor(platform, this.here.platform)),
      ...(release === this.here.release ? [] : [`-Djava.version=${release}.0.1`]),
    ];
    const asked = withoutRivals(this.#project.dependencies);
    const question = { pom, asked, jdk: this.#jdk, settings: this.#settings, pretences };
    return askMaven(question, `${nameOf(this.here.platform)} ${occasion}`, inspect, this.#probe);
  }

  #dependenciesOn(platform: Platform): Dependency[] {
    return this.#project.dependencies.map((each) => parseCoordinate(each.portable, each, platform));
  }
}
