import type { SourceLine } from '../../../script/warning.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { fillInPlatform, type Platform, platformOf } from './platform.ts';
import { compareVersions, isRange } from './versions.ts';

export interface Artifact {
  readonly groupId: string;
  readonly artifactId: string;
  /** Absent where a bill of materials (`@pom`) supplies it. */
  readonly version: string | undefined;
  readonly classifier: string | undefined;
  readonly type: string | undefined;
  /** The library's own dependencies are left out. */
  readonly excludesAll?: boolean;
}

/** One coordinate of a `//DEPS` line. */
export interface Dependency extends Artifact, SourceLine {
  readonly coordinate: string;
  /** The coordinate with each `${os.detected.…}` left in, which is therefore the same on every machine. */
  readonly portable: string;
}

/** `group:artifact[:[version][:classifier]][@type]`, as in `org.lwjgl:lwjgl::natives-linux` or `g:a:[1,2)@pom`. */
const COORDINATE = /^([\w.-]+):([\w.-]+)(?::([\w.+\-[\](),]+)?(?::([\w.-]+)?)?)?(?:@([\w.-]+))?$/;

export function parseCoordinate(
  portable: string,
  { path, line }: SourceLine,
  platform: Platform = platformOf(),
): Dependency {
  const coordinate = fillInPlatform(portable, platform);
  const [, groupId, artifactId, written, classifier, type] = COORDINATE.exec(coordinate) ?? [];
  if (!groupId || !artifactId) throw badCoordinate({ path, line, coordinate });
  const version = written?.replace(/^(.+)\+$/, '[$1,)');
  return { path, line, coordinate, portable, groupId, artifactId, version, classifier, type };
}

export function isBillOfMaterials({ type }: Pick<Dependency, 'type'>): boolean {
  return type === 'pom';
}

/** JBang's type for a jar that holds its own dependencies. */
export function isFatJar({ type }: Pick<Dependency, 'type'>): boolean {
  return type === 'fatjar';
}

/** `group:artifact[:classifier][@type]` */
export function libraryNameOf(artifact: Omit<Artifact, 'version'>): string {
  const { groupId, artifactId, classifier, type = 'jar' } = artifact;
  const suffix = type === 'jar' || isFatJar({ type }) ? '' : `@${type}`;
  return `${groupId}:${artifactId}${classifier ? `:${classifier}` : ''}${suffix}`;
}

export function artifactOf({ name, version }: { name: string; version: string }): Artifact {
  const [coordinate = '', type] = name.split('@');
  const [groupId = '', artifactId = '', classifier] = coordinate.split(':');
  return { groupId, artifactId, version, classifier, type };
}

/**
 * Keeps one coordinate of a library that is named twice. As in JBang, a range wins, and otherwise the higher version.
 */
export function withoutDuplicates(dependencies: readonly Dependency[]): Dependency[] {
  const beats = ({ version: one = '' }: Dependency, { version: other = '' }: Dependency): boolean =>
    isRange(one) !== isRange(other) ? isRange(one) : compareVersions(one, other) > 0;
  const winners = new Map<string, Dependency>();
  for (const dependency of dependencies) {
    const name = isBillOfMaterials(dependency) ? dependency.coordinate : libraryNameOf(dependency);
    const earlier = winners.get(name);
    if (!earlier || beats(dependency, earlier)) winners.set(name, dependency);
  }
  return dependencies.filter((dependency) => [...winners.values()].includes(dependency));
}

function badCoordinate({ path, line, coordinate }: SourceLine & { coordinate: string }): LocatedFailure {
  const advice = 'Write it as group:artifact:version.';
  return new LocatedFailure({ path, line }, `${coordinate} is not a Maven coordinate`, advice);
}
