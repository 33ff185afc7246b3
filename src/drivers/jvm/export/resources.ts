import { basename, dirname, join, relative } from 'node:path';
import { listFilesBelow, listNames, statIfPresent } from '../../../system/files.ts';
import { literalsGivenTo, type SourceText } from '../source-text.ts';

/** A run may read any file beside a Java script. A jar gets the services, and the resources that the sources name. */
export function resourcesBeside(root: string, sources: readonly SourceText[]): Map<string, string> {
  const named = sources.flatMap((source) => [
    ...literalsGivenTo('get(?:System)?Resource(?:s|AsStream)?', source).flatMap((name) => [
      join(root, name),
      join(dirname(source.path), name),
    ]),
    ...literalsGivenTo('getBundle', source).flatMap((name) => bundleFiles(join(root, ...name.split('.')))),
  ]);
  const files = [...listFilesBelow(join(root, 'META-INF/services')), ...named].filter((file) =>
    statIfPresent(file)?.isFile(),
  );
  return new Map(
    files.map((file): [string, string] => [relative(root, file), file]).filter(([name]) => !name.startsWith('../')),
  );
}

function bundleFiles(base: string): string[] {
  const files = listNames(dirname(base)).map((name) => join(dirname(base), name));
  return files.filter((file) => file.startsWith(base) && /^(_\w+)?\.properties$/.test(file.slice(base.length)));
}

/** The settings that well-known libraries look for on the class path by themselves. */
const LIBRARY_SETTINGS =
  /^(logback|log4j2?|simplelogger|tinylog|commons-logging|application|hibernate|junit-platform)([.-][\w.-]+)?\.(xml|properties|ya?ml|json|conf)$/;
const NO_RESOURCE = /^\.|\.(java|class|jar|jsh|kts?|lock|md)$/;
const MOST_NAMED = 8;

export function settingsBeside(root: string): Map<string, string> {
  const names = listNames(root).filter(
    (name) => LIBRARY_SETTINGS.test(name) && statIfPresent(join(root, name))?.isFile(),
  );
  return new Map(names.map((name) => [name, join(root, name)]));
}

/** Tells the user which files were left out, because we cannot know which of them the program will ask for. */
export function noteLeftBehind(root: string, taken: readonly string[]): string[] {
  const isLeft = (path: string): boolean => !NO_RESOURCE.test(basename(path)) && !taken.includes(path);
  const names = listNames(root).flatMap((name) => {
    const path = join(root, name);
    if (!isLeft(path)) return [];
    if (!statIfPresent(path)?.isDirectory()) return name;
    return listNames(path).some((inner) => isLeft(join(path, inner))) ? `${name}/` : [];
  });
  const rank = (name: string): number => (/\.(xml|properties|ya?ml|json|conf)$/.test(name) ? 0 : 1);
  const shown = names.toSorted((one, other) => rank(one) - rank(other)).slice(0, MOST_NAMED);
  const list = shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
  return list
    ? [`A run can load these as resources, and the project cannot: ${list}. Name any that it needs in //FILES.`]
    : [];
}
