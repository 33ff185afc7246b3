import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Failure } from '../../../system/failure.ts';
import { attempt, listNames, statIfPresent } from '../../../system/files.ts';
import { type Files, isManifest, readJar, readManifest, writeJar } from './jars.ts';

const CLASS_PATH = /^Class-Path: .*(?:(?:\r\n?|\n) .*)*(?:\r\n?|\n)?/im;
const SIGNATURE = /^META-INF\/[^/]+\.SF$/i;

/** One entry of a class path. */
export type ClassPathEntry = FolderEntry | JarEntry;

export interface FolderEntry {
  readonly path: string;
  readonly files: Files;
}

export interface JarEntry {
  readonly path: string;
  readonly content: Buffer;
}

/**
 * The entries in the order in which the JVM opens them: each entry once, and the files in a jar's `Class-Path` directly
 * after that jar.
 */
export function readClassPath(entries: readonly string[], seen = new Set<string>()): ClassPathEntry[] {
  return entries.flatMap((entry): ClassPathEntry[] => {
    const path = attempt(() => realpathSync(entry));
    if (path === undefined || seen.has(path)) return [];
    seen.add(path);
    if (statIfPresent(path)?.isDirectory()) return [readFolder(path)];
    const content = readFileSync(path);
    // A wildcard or a POM may put any file on the class path. A file without a zip's end-of-central-directory record is
    // left out.
    if (!content.includes('PK\x05\x06')) return [];
    const references = referencesOf(content);
    const isAnchored = references.some((reference) => /^(\/|file:)/i.test(reference));
    const jar = isAnchored ? withoutClassPath({ path, content }) : { path, content };
    return [jar, ...readClassPath(locate(references, path), seen)];
  });
}

export function readFolder(path: string): FolderEntry {
  return { path, files: new Map(filesBelow(path, '', [])) };
}

/** Follows symbolic links as the JVM does, except a link to an enclosing folder, which would loop. */
function filesBelow(folder: string, prefix: string, above: readonly string[]): [string, Buffer][] {
  const real = realpathSync(folder);
  if (above.includes(real)) return [];
  return listNames(folder)
    .sort()
    .flatMap((name): [string, Buffer][] => {
      const path = join(folder, name);
      const stats = statIfPresent(path);
      if (stats?.isDirectory()) return filesBelow(path, `${prefix}${name}/`, [...above, real]);
      return stats?.isFile() ? [[prefix + name, readFileSync(path)]] : [];
    });
}

function referencesOf(content: Buffer): string[] {
  const [mainSection = ''] = (attempt(() => readManifest(content)) ?? '').split('\n\n');
  const list = Buffer.from(/^Class-Path: (.*)/im.exec(mainSection)?.[1] ?? '', 'latin1').toString();
  return list.match(/\S+/g) ?? [];
}

/** The references of a `Class-Path` are URLs, and only a URL that ends in a slash can be a folder. */
function locate(references: readonly string[], jar: string): string[] {
  return references
    .flatMap((reference) => attempt(() => fileURLToPath(new URL(reference, pathToFileURL(jar)))) ?? [])
    .filter((file) => statIfPresent(file)?.isDirectory() === file.endsWith('/'));
}

/**
 * Takes `Class-Path` out of a jar's manifest. With an absolute path there, as in Debian's jars, an export would load
 * whatever another machine has at that path.
 */
function withoutClassPath({ path, content }: JarEntry): JarEntry {
  const files = readJar(content);
  for (const [name, file] of files) {
    if (SIGNATURE.test(name))
      throw new Failure(
        `cannot export ${path}: it is signed, and its Class-Path names a file by an absolute path`,
        'Use a build of that library without one or the other.',
      );
    if (isManifest(name))
      files.set(name, Buffer.from(Buffer.from(file).toString('latin1').replace(CLASS_PATH, ''), 'latin1'));
  }
  return { path, content: writeJar(files) };
}
