import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { attempt } from '../../../system/files.ts';
import { bytesOf, type Content } from '../../tooling/project.ts';
import { differs } from '../../tooling/project-files.ts';
import { isManifest, readJar, readManifest } from './jars.ts';

const RESOURCES = 'src/main/resources/';

/**
 * Compares the jar that Maven built from an exported project with what a run of the script uses. Returns a note for
 * each difference in the main class, the class path or the resources.
 */
export function compareJar(jar: string, classPath: readonly string[], files: ReadonlyMap<string, Content>): string[] {
  const content = readFileSync(jar);
  const entries = readJar(content);
  const lacking = [...files].flatMap(([path, file]) => {
    const name = path.slice(RESOURCES.length);
    const isKept = (): boolean =>
      !isManifest(name) && entries.has(name) && bytesOf(file).equals(entries.get(name) ?? Buffer.of());
    return path.startsWith(RESOURCES) && !isKept() ? name : [];
  });

  const read = (path: string): Buffer[] => attempt(() => [readFileSync(path)]) ?? [];
  const manifest = Buffer.from(readManifest(content), 'latin1').toString();
  const main = /^Main-Class: (.*)/m.exec(manifest)?.[1] ?? '';
  const named = /^Class-Path: (.*)/m.exec(manifest)?.[1]?.split(' ').filter(Boolean) ?? [];
  const libraries = named.flatMap((name) =>
    read(resolve(dirname(jar), attempt(() => decodeURIComponent(name)) ?? name)),
  );
  const places = classPath.flatMap((path) =>
    read(path).map((bytes) => ({ path, index: libraries.findIndex((library) => library.equals(bytes)) })),
  );
  const order = [...new Set(places.map(({ index }) => index).filter((index) => index >= 0))];
  return [
    ...(entries.has(`${main.replaceAll('.', '/')}.class`) ? [] : [differs(`its jar lacks the main class ${main}`)]),
    ...lacking.map((name) => differs(`its jar lacks the resource ${name}`)),
    ...places.filter(({ index }) => index < 0).map(({ path }) => differs(`its class path lacks ${basename(path)}`)),
    ...(order.every((index, at) => index > (order[at - 1] ?? -1)) ? [] : [differs('its class path has another order')]),
  ];
}
