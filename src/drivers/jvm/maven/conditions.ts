import type { XmlElement } from '@rgrove/parse-xml';
import type { Probe } from '../../../system/probe.ts';
import { select, textsAt } from '../xml.ts';

/** What an answer of Maven may depend on, besides the POM that we give it. The lists may name more than is needed. */
export interface Conditions {
  readonly variables: readonly string[];
  /** The files whose presence or absence activates a profile. */
  readonly files: readonly string[];
  /** The JDK releases that a profile is activated by. */
  readonly releases: readonly number[];
  readonly usesPlatform: boolean;
  /**
   * A profile tests the processor. An answer that the common processors share may then be wrong for a rare processor.
   */
  readonly usesProcessor: boolean;
  /** A POM uses `os.name` as text, which Maven cannot be made to spell as another system does. */
  readonly usesSystemName: boolean;
  /** A POM has a range or a snapshot, for which a repository may get a newer version. */
  readonly hasOpenVersions: boolean;
}

/** A version that a repository's content decides: a range such as `[1,2)`, LATEST or RELEASE. */
export const FLOATS = /^[[(]|^(LATEST|RELEASE)$/;

/**
 * The dependencies of a POM or profile that affect its library's users: declared or managed, and not in the test or
 * provided scope.
 */
export function dependenciesIn(sections: readonly XmlElement[]): XmlElement[] {
  return select([...sections, ...select(sections, 'dependencyManagement')], 'dependencies/dependency').filter(
    (dependency) => !/^(test|provided)$/.test(textsAt([dependency], 'scope').join()),
  );
}

/** The root of each document, and its profiles, which can have the same elements. */
export function withProfiles(documents: readonly XmlElement[]): XmlElement[] {
  return [...documents, ...select(documents, 'profiles/profile')];
}

/**
 * Finds the conditions in those parts of the documents that can affect a resolution. The text `used` is known to be
 * relevant. A property is relevant if relevant text refers to it. A profile is relevant if it has such a property, a
 * dependency or a repository. Most profiles are not, because they only set up their library's own build.
 */
export function readConditions(documents: readonly XmlElement[], used: string): Conditions {
  const definitions = select(withProfiles(documents), 'properties/*');
  const properties = new Set(referencesIn(used));
  for (const property of properties)
    for (const { text } of definitions.filter(({ name }) => name === property))
      for (const reference of referencesIn(text)) properties.add(reference);
  const counts = (profile: XmlElement): boolean =>
    profile.document?.root?.name === 'settings' ||
    dependenciesIn([profile]).length + select([profile], 'repositories/repository').length > 0 ||
    select([profile], 'properties/*').some(({ name }) => properties.has(name));
  // Any active profile of a POM turns off the profiles that are active by default. So if a default profile is relevant,
  // all profiles of its POM are.
  const isDefault = (profile: XmlElement): boolean =>
    counts(profile) && textsAt([profile], 'activation/activeByDefault').includes('true');
  const activations = documents
    .map((document) => select([document], 'profiles/profile'))
    .flatMap((profiles) => select(profiles.some(isDefault) ? profiles : profiles.filter(counts), 'activation'));
  const tested = textsAt(activations, 'property/name').map((name) => name.replace(/^!/, ''));
  const names = [...properties, ...referencesIn(textsAt(activations, '*').join()), ...tested];
  const versions = [
    ...textsAt([...dependenciesIn(withProfiles(documents)), ...select(documents, 'parent')], 'version'),
    ...definitions.filter(({ name }) => properties.has(name)).map(({ text }) => text.trim()),
  ];
  return {
    hasOpenVersions: versions.some((version) => FLOATS.test(version) || version.endsWith('SNAPSHOT')),
    variables: [...new Set(names.flatMap((name) => /^env\.(\w+)$/.exec(name)?.[1] ?? []))],
    files: [...new Set(textsAt(activations, 'file/*'))],
    releases: textsAt(activations, 'jdk').flatMap((range) => range.match(/(?<![\d.])\d+/g)?.map(Number) ?? []),
    usesPlatform: select(activations, 'os').length > 0 || names.some((name) => /^os\.(name|arch)$/.test(name)),
    usesProcessor: select(activations, 'os/arch').length > 0 || names.includes('os.arch'),
    usesSystemName: names.includes('os.name'),
  };
}

/** Guards the variables and files, and returns what to put in a key for them. */
export function describeConditions({ variables, files }: Conditions, probe: Probe): string {
  const lookUp = (reference: string, name: string): string =>
    (name === 'user.home' ? probe.variable('HOME') : probe.context.variables[name.replace(/^env\./, '')]) ?? reference;
  // A relative path starts from a project's folder, and a library in a repository has no such folder.
  const paths = files.map((file) => file.replace(/\$\{([^}]*)\}/g, lookUp)).filter((path) => path.startsWith('/'));
  return [probe.variables(variables), ...paths.map((path) => probe.realPath(path))].join();
}

function referencesIn(text: string): string[] {
  return [...text.matchAll(/\$\{([\w.-]+)/g)].map(([, name = '']) => name);
}
