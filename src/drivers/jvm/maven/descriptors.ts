import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildContext } from '../../../cache/entries.ts';
import { attempt, listNames } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { type Conditions, describeConditions, elementsOf, readConditions } from './conditions.ts';
import { artifactOf } from './coordinate.ts';
import { type Pom, writePom } from './pom.ts';
import type { ResolvedJar } from './run-maven.ts';
import { baseVersionOf } from './versions.ts';

/** What a POM says about its own build, which no user of the library gets. */
const OWN_BUILD = /<!--.*?-->|<(build|reporting)>.*?<\/\1>/gs;
const OWN_TESTS = /<dependency>(?:(?!<\/dependency>).)*<scope>(?:test|provided)<\/scope>.*?<\/dependency>/gs;
const FLOATS = /^[[(]|^(LATEST|RELEASE)$/;

/**
 * Guards what Maven's answer to `pom` rests on: the POMs of the jars, their parents and their bills of materials, what
 * those test for, and the lists of versions that `mvn install` or a repository in a folder may add to.
 */
export function watchDescriptors(pom: Pom, jars: readonly ResolvedJar[], { inputs }: BuildContext): Conditions {
  const roots = [...new Set(jars.map(repositoryOf))];
  const published = pom.repositories.flatMap(({ url }) => attempt(() => fileURLToPath(url)) ?? []);
  const watchVersions = (folder: string): void => {
    for (const root of roots) inputs.watch(join(root, folder, 'maven-metadata-local.xml'));
    for (const root of published) inputs.watch(join(root, folder, 'maven-metadata.xml'));
  };
  const folders = new Set(jars.map((jar) => join(folderOf(artifactOf(jar)), baseVersionOf(jar.version))));
  const documents = [writePom(pom)];
  const follow = (document: string): void => {
    const own = document.replace(/<(dependencies|dependencyManagement|profiles)>.*?<\/\1>/gs, '');
    const imports = elementsOf(document, 'dependency').filter((element) => element.includes('<scope>import<'));
    for (const element of [...elementsOf(document, 'parent'), ...imports]) {
      const { version, ...artifact } = coordinateIn(element, own);
      const folder = folderOf(artifact);
      // Where it takes Maven to tell the version, all that have been downloaded count.
      const isPlain = /^[\w.-]+$/.test(version);
      const versions = isPlain ? [version] : roots.flatMap((root) => listNames(join(root, folder)));
      for (const each of versions) folders.add(join(folder, each));
    }
    for (const element of elementsOf(document, 'dependency')) {
      const { version, ...artifact } = coordinateIn(element, own);
      if (FLOATS.test(version)) watchVersions(folderOf(artifact));
    }
  };
  documents.forEach(follow);
  for (const folder of folders) {
    if (folder.endsWith('-SNAPSHOT')) watchVersions(folder);
    for (const document of roots.flatMap((root) => readPoms(join(root, folder), inputs))) {
      documents.push(document);
      follow(document);
    }
  }
  const ofLibraries = documents.map((document) => document.replace(OWN_TESTS, ''));
  const conditions = readConditions(ofLibraries, elementsOf(ofLibraries.join(), 'dependency').join());
  describeConditions(conditions, inputs);
  return conditions;
}

function readPoms(folder: string, probe: Probe): string[] {
  return listNames(folder)
    .filter((name) => name.endsWith('.pom'))
    .map((name) => {
      // A release never changes in a repository, but `mvn install` replaces it here.
      probe.watch(join(folder, name));
      return attempt(() => readFileSync(join(folder, name), 'utf8').replace(OWN_BUILD, '')) ?? '';
    });
}

/** `own` is the part of its POM that defines properties. */
function coordinateIn(element: string, own: string): Record<'groupId' | 'artifactId' | 'version', string> {
  const field = (name: string): string =>
    (elementsOf(element, name)[0] ?? '').replace(
      /\$\{(?:project\.)?([\w.-]+)\}/g,
      (reference, property: string) => elementsOf(own, property).at(-1) ?? reference,
    );
  return { groupId: field('groupId'), artifactId: field('artifactId'), version: field('version') };
}

function folderOf({ groupId, artifactId }: { groupId: string; artifactId: string }): string {
  return join(...groupId.split('.'), artifactId);
}

function repositoryOf(jar: ResolvedJar): string {
  const versions = dirname(dirname(jar.path));
  return versions.slice(0, -folderOf(artifactOf(jar)).length);
}
