import { dirname, join, relative } from 'node:path';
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
