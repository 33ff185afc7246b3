import type { Script } from '../../script/read-script.ts';
import { LocatedFailure } from '../../script/word.ts';

/** One coordinate of a `//DEPS` line. */
export interface Dependency {
  readonly line: number;
  readonly coordinate: string;
  readonly groupId: string;
  readonly artifactId: string;
  /** Absent where a bill of materials (`@pom`) supplies it. */
  readonly version: string | undefined;
  readonly classifier: string | undefined;
  readonly type: string | undefined;
}

const COORDINATE = /^([\w.-]+):([\w.-]+)(?::([\w.+\-[\](),]+))?(?::([\w.-]+))?(?:@([\w.-]+))?$/;
/** Commas separate coordinates, except inside a version range. */
const WORD = /(?:[[(][^\s\])]*[\])]|[^\s,;])+/g;
/** A text block or block comment may hold a line that only looks like ours. */
const TOKEN =
  /^\/\/DEPS[ \t](.*)|\/\/.*|"""(?:\\[\s\S]|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*[\s\S]*?\*\/|^#!.*/gm;

export function readDependencies({ bytes, path }: Script): Dependency[] {
  if (!bytes.includes('//DEPS')) return [];
  const text = bytes.toString();
  const dependencies = [...text.matchAll(TOKEN)].flatMap(({ 1: list, index }) => {
    if (list === undefined) return [];
    const line = text.slice(0, index).split('\n').length;
    return (list.replace(/\s\/\/.*/, '').match(WORD) ?? []).map((coordinate): Dependency => {
      const [, groupId, artifactId, version, classifier, type] = COORDINATE.exec(coordinate) ?? [];
      if (!groupId || !artifactId) throw badCoordinate(path, line, coordinate);
      return { line, coordinate, groupId, artifactId, version, classifier, type };
    });
  });
  const hasBillOfMaterials = dependencies.some(isBillOfMaterials);
  const incomplete = dependencies.find(
    (dependency) => !dependency.version && (!hasBillOfMaterials || isBillOfMaterials(dependency)),
  );
  if (incomplete) throw badCoordinate(path, incomplete.line, incomplete.coordinate);
  return dependencies;
}

export function isBillOfMaterials({ type }: Dependency): boolean {
  return type === 'pom';
}

function badCoordinate(path: string, line: number, coordinate: string): LocatedFailure {
  const advice = 'Write it as group:artifact:version.';
  return new LocatedFailure(path, line, undefined, `${coordinate} is not a Maven coordinate`, advice);
}
