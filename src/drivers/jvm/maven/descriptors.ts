import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { XmlElement } from '@rgrove/parse-xml';
import type { BuildContext } from '../../../cache/entries.ts';
import { attempt, listNames } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { readSourceText } from '../source-text.ts';
import { readXml, select, textsAt } from '../xml.ts';
import {
  type Conditions,
  dependenciesIn,
  describeConditions,
  FLOATS,
  readConditions,
  withProfiles,
} from './conditions.ts';
import { artifactOf, type Dependency } from './coordinate.ts';
import { requireUndamaged } from './downloads.ts';
import type { ResolvedJar } from './output.ts';
import { writePom } from './pom.ts';
import type { ResolutionRequest } from './run-maven.ts';
import { baseVersionOf } from './versions.ts';

/**
 * Guards what Maven's answer to `pom` depends on: the POMs of the jars, their parents and their bills of materials, the
 * conditions of their profiles, and the lists of versions that `mvn install` or a repository in a folder may add to.
 */
export function watchDescriptors(
  { pom, asked }: ResolutionRequest,
  jars: readonly ResolvedJar[],
  { inputs }: BuildContext,
): Conditions {
  const roots = [...new Set(jars.map(repositoryOf))];
  const published = pom.repositories.flatMap(({ url }) => attempt(() => fileURLToPath(url)) ?? []);
  const watchVersions = (folder: string): void => {
    for (const root of roots) inputs.watch(join(root, folder, 'maven-metadata-local.xml'));
    for (const root of published) inputs.watch(join(root, folder, 'maven-metadata.xml'));
  };
  const folders = new Set(jars.map((jar) => join(folderOf(artifactOf(jar)), baseVersionOf(jar.version))));
  const documents = readXml(writePom(pom));
  const follow = (document: XmlElement): void => {
    const dependencies = dependenciesIn(withProfiles([document]));
    const imports = dependencies.filter((element) => textsAt([element], 'scope').includes('import'));
    for (const element of [...select([document], 'parent'), ...imports]) {
      const { version, ...artifact } = coordinateIn(element, document);
      const folder = folderOf(artifact);
      // If only Maven could tell the version, as for a range, the POMs of all downloaded versions are guarded.
      const isPlain = /^[\w.-]+$/.test(version);
      const versions = isPlain ? [version] : roots.flatMap((root) => listNames(join(root, folder)));
      for (const each of versions) folders.add(join(folder, each));
    }
    for (const element of dependencies) {
      const { version, ...artifact } = coordinateIn(element, document);
      if (FLOATS.test(version)) watchVersions(folderOf(artifact));
    }
  };
  documents.forEach(follow);
  for (const folder of folders) {
    if (folder.endsWith('-SNAPSHOT')) watchVersions(folder);
    for (const document of roots.flatMap((root) => readPoms(join(root, folder), asked, inputs))) {
      documents.push(document);
      follow(document);
    }
  }
  const conditions = readConditions(documents, textsAt(dependenciesIn(withProfiles(documents)), '*').join());
  describeConditions(conditions, inputs);
  return conditions;
}

/** If Maven cannot get a library's POM, it assumes that the library has no dependencies. */
export function hasPom({ path }: ResolvedJar): boolean {
  return listNames(dirname(path)).some((name) => name.endsWith('.pom'));
}

function readPoms(folder: string, asked: readonly Dependency[], probe: Probe): XmlElement[] {
  return listNames(folder)
    .filter((name) => name.endsWith('.pom'))
    .flatMap((name) => {
      // A release never changes in a remote repository, but `mvn install` can replace it in the local repository.
      const { path, text = '' } = readSourceText(join(folder, name), probe) ?? {};
      requireUndamaged([join(folder, name)], asked);
      const root = readXml(text);
      if (root.length === 0 && text.includes('<project')) probe.markUncacheable(`${path} is not well-formed XML`);
      return root;
    });
}

/**
 * A coordinate with the properties of its own POM filled in. Of several definitions of a property the last wins, as in
 * Maven.
 */
function coordinateIn(element: XmlElement, pom: XmlElement): Record<'groupId' | 'artifactId' | 'version', string> {
  const lookUp = (reference: string, prefix: string, name: string): string =>
    [`parent/${name}`, name.replace(/^parent\./, 'parent/'), `properties/${prefix}${name}`]
      .flatMap((path) => textsAt([pom], path))
      .at(-1) ?? reference;
  const field = (name: string): string =>
    (textsAt([element], name)[0] ?? '').replace(/\$\{((?:project\.|pom\.)?)([\w.-]+)\}/g, lookUp);
  return { groupId: field('groupId'), artifactId: field('artifactId'), version: field('version') };
}

function folderOf({ groupId, artifactId }: { groupId: string; artifactId: string }): string {
  return join(...groupId.split('.'), artifactId);
}

function repositoryOf(jar: ResolvedJar): string {
  const versions = dirname(dirname(jar.path));
  return versions.slice(0, -folderOf(artifactOf(jar)).length);
}
