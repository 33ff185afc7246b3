import type { Place } from '../../../script/concern.ts';
import { LocatedFailure } from '../../../script/word.ts';

/** One coordinate of a `//DEPS` line. */
export interface Dependency extends Place {
  readonly coordinate: string;
  readonly groupId: string;
  readonly artifactId: string;
  /** Absent where a bill of materials (`@pom`) supplies it. */
  readonly version: string | undefined;
  readonly classifier: string | undefined;
  readonly type: string | undefined;
}

const COORDINATE = /^([\w.-]+):([\w.-]+)(?::([\w.+\-[\](),]+))?(?::([\w.-]+))?(?:@([\w.-]+))?$/;

export function parseCoordinate(coordinate: string, { path, line }: Place): Dependency {
  const [, groupId, artifactId, written, classifier, type] = COORDINATE.exec(coordinate) ?? [];
  if (!groupId || !artifactId) throw badCoordinate({ path, line, coordinate });
  const version = written?.replace(/^(.+)\+$/, '[$1,)');
  return { path, line, coordinate, groupId, artifactId, version, classifier, type };
}

export function requireVersions(dependencies: readonly Dependency[]): void {
  const hasBillOfMaterials = dependencies.some(isBillOfMaterials);
  const incomplete = dependencies.find(
    (dependency) => !dependency.version && (!hasBillOfMaterials || isBillOfMaterials(dependency)),
  );
  if (incomplete) throw badCoordinate(incomplete);
}

export function isBillOfMaterials({ type }: Pick<Dependency, 'type'>): boolean {
  return type === 'pom';
}

function badCoordinate({ path, line, coordinate }: Place & { coordinate: string }): LocatedFailure {
  const advice = 'Write it as group:artifact:version.';
  return new LocatedFailure(path, line, undefined, `${coordinate} is not a Maven coordinate`, advice);
}
