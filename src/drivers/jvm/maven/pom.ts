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

export function writePom({ dependencies, repositories, billsOfMaterials = [], pinned = [], isComplete }: Pom): string {
  const nothingElse = element('exclusions', element('exclusion', fields({ groupId: '*', artifactId: '*' })));
  return element(
    'project',
    fields(IDENTITY),
    element('repositories', ...repositories.map(({ id, url }) => element('repository', fields({ id, url })))),
    element(
      'dependencyManagement',
      element(
        'dependencies',
        ...pinned.map((artifact) => dependency(artifact, '')),
        ...billsOfMaterials.map((artifact) => dependency(artifact, 'import')),
      ),
    ),
    element(
      'dependencies',
      // Without a scope of its own, it would get that of a bill of materials.
      ...dependencies.map((artifact) =>
        dependency(artifact, 'compile', isComplete || isFatJar(artifact) ? nothingElse : ''),
      ),
    ),
  );
}

function dependency(artifact: Artifact, scope: string, more = ''): string {
  const { groupId, artifactId, version, classifier } = artifact;
  const type = isFatJar(artifact) ? undefined : artifact.type;
  return element('dependency', fields({ groupId, artifactId, version, classifier, type, scope }), more);
}

function element(name: string, ...children: readonly string[]): string {
  const content = children.join('');
  return content ? `<${name}>${content}</${name}>` : '';
}

function fields(texts: Readonly<Record<string, string | undefined>>): string {
  const escaped = (text: string): string => text.replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`);
  return Object.entries(texts)
    .map(([name, text = '']) => element(name, escaped(text)))
    .join('');
}
