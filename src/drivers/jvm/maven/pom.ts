import { type Dependency, isBillOfMaterials } from './coordinate.ts';

export interface Repository {
  readonly id: string;
  readonly url: string;
}

export type Artifact = Pick<Dependency, 'groupId' | 'artifactId' | 'version' | 'classifier' | 'type'>;

export interface Pom {
  readonly dependencies: readonly Artifact[];
  readonly repositories: readonly Repository[];
  /** The list is complete, so no library brings others. */
  readonly isClosed: boolean;
}

const IDENTITY = { modelVersion: '4.0.0', groupId: 'shebang-run', artifactId: 'script', version: '0' };

export function writePom({ dependencies, repositories, isClosed }: Pom): string {
  const exclusions = isClosed
    ? element('exclusions', element('exclusion', fields({ groupId: '*', artifactId: '*' })))
    : '';
  const list = (chosen: readonly Artifact[], more: string): string =>
    element(
      'dependencies',
      ...chosen.map(({ groupId, artifactId, version, classifier, type }) =>
        element('dependency', fields({ groupId, artifactId, version, classifier, type }), more),
      ),
    );
  return element(
    'project',
    fields(IDENTITY),
    element('repositories', ...repositories.map(({ id, url }) => element('repository', fields({ id, url })))),
    element('dependencyManagement', list(dependencies.filter(isBillOfMaterials), fields({ scope: 'import' }))),
    list(
      dependencies.filter((dependency) => !isBillOfMaterials(dependency)),
      exclusions,
    ),
  );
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
