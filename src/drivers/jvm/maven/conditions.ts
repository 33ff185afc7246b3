import type { Probe } from '../../../system/probe.ts';

/** What an answer of Maven may depend on, besides the question. It may name too much. */
export interface Conditions {
  readonly variables: readonly string[];
  /** Those whose presence activates a profile. */
  readonly files: readonly string[];
  /** The JDK releases that a profile is activated by. */
  readonly releases: readonly number[];
  readonly usesPlatform: boolean;
  /** An answer that the common processors share may then not be that of another. */
  readonly usesProcessor: boolean;
  /** It uses `os.name` as text, which Maven cannot be made to spell as another system does. */
  readonly usesSystemName: boolean;
}

export function elementsOf(xml: string, name: string): string[] {
  return [...xml.matchAll(new RegExp(`<${name}(?:\\s[^>]*)?(?<!/)>(.*?)</${name}\\s*>`, 'gs'))].map(([, inside = '']) =>
    inside.trim(),
  );
}

/**
 * `used` is the text that counts for certain. A property counts if such text refers to it, and a profile if it has
 * such a property, a dependency or a repository. Most profiles only set up their library's own build.
 */
export function readConditions(documents: readonly string[], used: string): Conditions {
  const whole = documents.join('\n');
  const definitions = elementsOf(whole, 'properties').join('\n');
  const properties = new Set(referencesIn(used));
  for (const name of properties)
    for (const reference of referencesIn(elementsOf(definitions, name).join())) properties.add(reference);
  const counts = (profile: string): boolean =>
    used.includes(profile) ||
    /<(dependency|repository)>/.test(profile) ||
    [...properties].some((name) => profile.includes(`<${name}>`));
  // Any profile of a POM turns off those that are active by default.
  const isDefault = (profile: string): boolean => counts(profile) && /<activeByDefault>\s*true/.test(profile);
  const activations = documents
    .map((document) => elementsOf(document, 'profile'))
    .flatMap((profiles) => (profiles.some(isDefault) ? profiles : profiles.filter(counts)))
    .flatMap((profile) => elementsOf(profile, 'activation'))
    .join('\n');
  const tested = elementsOf(activations, 'property').flatMap((property) => elementsOf(property, 'name'));
  const names = [...properties, ...referencesIn(activations), ...tested.map((name) => name.replace(/^!/, ''))];
  return {
    variables: [...new Set(names.flatMap((name) => /^env\.(\w+)$/.exec(name)?.[1] ?? []))],
    files: [...new Set(['exists', 'missing'].flatMap((test) => elementsOf(activations, test)))],
    releases: [
      ...elementsOf(activations, 'jdk')
        .join()
        .matchAll(/(?<![\d.])\d+/g),
    ].map(Number),
    usesPlatform: /<os>/.test(activations) || names.some((name) => /^os\.(name|arch)$/.test(name)),
    usesProcessor: /<arch>/.test(activations) || names.includes('os.arch'),
    usesSystemName: names.includes('os.name'),
  };
}

/** Guards the variables and files, and returns what to put in a key for them. */
export function describeConditions({ variables, files }: Conditions, probe: Probe): string {
  const lookUp = (reference: string, name: string): string =>
    (name === 'user.home' ? probe.variable('HOME') : probe.start.variables[name.replace(/^env\./, '')]) ?? reference;
  // A relative path is in a project's folder, which a library has not.
  const paths = files.map((file) => file.replace(/\$\{([^}]*)\}/g, lookUp)).filter((path) => path.startsWith('/'));
  return [probe.variables(variables), ...paths.map((path) => probe.realPath(path))].join();
}

function referencesIn(text: string): string[] {
  return [...text.matchAll(/\$\{([\w.-]+)/g)].map(([, name = '']) => name);
}
