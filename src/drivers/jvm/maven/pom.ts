import { writeXml, type XmlNode } from '../xml.ts';
import { type Artifact, isFatJar } from './coordinate.ts';

export interface Repository {
  readonly id: string;
  readonly url: string;
}

export interface Pom {
  readonly dependencies: readonly Artifact[];
  readonly repositories: readonly Repository[];
  readonly billsOfMaterials?: readonly Artifact[];
  /** Versions to keep, wherever their libraries turn up. */
  readonly pinned?: readonly Artifact[];
  /** The list is complete, so no library brings others. */
  readonly isComplete?: boolean;
}

const IDENTITY = { modelVersion: '4.0.0', groupId: 'shebang-run', artifactId: 'script', version: '0' };

export function writePom(pom: Pom, ...more: readonly XmlNode[]): string {
  const { dependencies, repositories, billsOfMaterials = [], pinned = [], isComplete } = pom;
  const managed = [
    ...pinned.map((artifact) => dependencyNode(artifact, '', false)),
    ...billsOfMaterials.map((artifact) => dependencyNode(artifact, 'import', false)),
  ];
  // Without a scope of its own, a dependency would get the scope that a bill of materials gives it.
  const direct = dependencies.map((artifact) =>
    dependencyNode(artifact, 'compile', isComplete || artifact.excludesAll || isFatJar(artifact)),
  );
  const project: XmlNode[] = [
    ...Object.entries(IDENTITY),
    repositoriesNode(repositories),
    ['dependencyManagement', [['dependencies', managed]]],
    ['dependencies', direct],
    ...more,
  ];
  return writeXml(['project', project]);
}

export function repositoriesNode(repositories: readonly Repository[]): XmlNode {
  return ['repositories', repositories.map(({ id, url }) => ['repository', Object.entries({ id, url })])];
}

export function dependencyNode(artifact: Artifact, scope: string, excludesAll: boolean): XmlNode {
  const { groupId, artifactId, version, classifier } = artifact;
  const type = isFatJar(artifact) ? undefined : artifact.type;
  const exclusions: XmlNode[] = excludesAll ? [['exclusion', Object.entries({ groupId: '*', artifactId: '*' })]] : [];
  const fields = Object.entries({ groupId, artifactId, version, classifier, type, scope });
  return ['dependency', [...fields, ['exclusions', exclusions]]];
}
