import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LocatedFailure } from '../../../script/word.ts';
import { attempt } from '../../../system/files.ts';
import type { DirectiveContext } from '../jbang/declarations.ts';
import { readRepository } from '../jbang/repositories.ts';
import { parseCoordinate } from '../maven/coordinate.ts';
import type { Repository } from '../maven/pom.ts';
import { type Annotation, NeedsKotlinRunner } from './annotations.ts';

/** Options that ask for what Maven does anyway. */
const USUAL = /^(transitive(=true)?|scope=(compile,runtime|runtime,compile))$/;
/** Maven has Central anyway. If Central were added under another id, a mirror for Central would not apply to it. */
const CENTRAL = /^https:\/\/repo\d?\.maven\.(apache\.)?org\/maven2\/?$/;

export function addRepositories(annotation: Annotation, context: DirectiveContext): void {
  if (annotation.options.some(Boolean)) {
    const advice = 'Write //REPOS ID=URL, and give ~/.m2/settings.xml a server with that id and the credentials.';
    throw new NeedsKotlinRunner(annotation, 'the options of @file:Repository are not supported', advice);
  }
  for (const written of annotation.values) {
    const url = addressOf(written, annotation, context);
    if (!CENTRAL.test(url)) addRepository(url, annotation.id ?? '', context.declared.repositories);
  }
}

/** `written` is a URL, a folder, or `$NAME` for a variable that holds either. */
function addressOf(written: string, annotation: Annotation, context: DirectiveContext): string {
  const value = written.startsWith('$') ? context.probe.variable(written.slice(1)) : written;
  if (!value) throw new NeedsKotlinRunner(annotation, `${written} is not set`, "Set it to the repository's address.");
  if (/^[a-z][\w+.-]*:\//i.test(value)) return value;
  return pathToFileURL(locate(value, context) ?? resolve(context.directory, value)).href;
}

function addRepository(url: string, wantedId: string, known: Repository[]): void {
  const isTaken = (id: string): boolean => known.some((other) => other.id === id);
  const prefix = /^[\w.-]+$/.test(wantedId) && !isTaken(wantedId) ? `${wantedId}=` : '';
  // The address is cut at any `=`, because readRepository would read the text before it as an id.
  const [repository] = readRepository(prefix + url.split('=')[0]) ?? [];
  if (repository && !isTaken(repository.id)) known.push({ id: repository.id, url });
}

/** Adds the coordinates to the declarations. A value may also name a jar or a folder, and those paths are returned. */
export function addDependencies(
  annotation: Annotation,
  context: DirectiveContext,
  respell: typeof inJbangOrder,
): string[] {
  const { declared, probe } = context;
  return annotation.values.flatMap((value) => {
    if (/^[^:/]+(:[^:/]*){2,4}$/.test(value)) {
      declared.dependencies.push(parseCoordinate(respell(value, annotation), annotation));
      return [];
    }
    const folders = declared.repositories.flatMap(({ url }) => attempt(() => fileURLToPath(url)) ?? []);
    const found =
      locate(value, context) ?? folders.map((folder) => join(folder, value)).find((place) => probe.realPath(place));
    if (found) return [found];
    const advice = 'Write it as group:artifact:version, or as a path from the script.';
    const problem = `${value} is neither a Maven coordinate nor a file`;
    throw new LocatedFailure(annotation, problem, advice);
  });
}

/** Looks beside the source, and then in the working directory, which is the only place where `kotlin` looks. */
function locate(written: string, { directory, probe }: DirectiveContext): string | undefined {
  const beside = resolve(directory, written);
  return probe.realPath(beside) ? beside : probe.realPath(written);
}

/**
 * Turns Kotlin's `group:artifact[:type[:classifier]]:version` into JBang's
 * `group:artifact:version[:classifier][@type]`.
 */
export function inJbangOrder(coordinate: string, annotation: Annotation): string {
  const [group, artifact, ...rest] = coordinate.trim().split(':');
  const version = rest.pop();
  let [type, classifier] = rest;
  for (const option of annotation.options.map((written) => written.replace(/\s/g, ''))) {
    const [name, value] = option.split('=');
    if (name === 'classifier') classifier = value;
    else if (name === 'extension') type = value;
    else if (!USUAL.test(option))
      throw new NeedsKotlinRunner(
        annotation,
        `the option ${option} of @file:DependsOn is not supported`,
        'Leave it out.',
      );
  }
  if (type === 'pom')
    throw new NeedsKotlinRunner(annotation, '@file:DependsOn on a POM is not supported', 'Name its libraries instead.');
  return `${group}:${artifact}:${version}${classifier ? `:${classifier}` : ''}${type && type !== 'jar' ? `@${type}` : ''}`;
}
