import { basename } from 'node:path';
import { createHash } from '../../../system/digest.ts';
import type { ClassPathEntry } from './class-path-entries.ts';
import { isAboutItsJar } from './flatten.ts';
import { type Files, MOST_ENTRIES, withFolders, writeJar } from './jars.ts';

/** A class path that is kept whole inside a jar. Unpacker.java takes it out again. */
export interface NestedClassPath {
  /** The files, by their names below the folder into which they are unpacked. */
  readonly files: Files;
  readonly classPath: readonly string[];
  /** Some entry has to stay a folder. That matters because an agent can add only jars to a running JVM. */
  readonly hasFolders: boolean;
}

/**
 * Each part gets a folder of its own, named after its content. So exports share the unpacked part, and no other jar's
 * `Class-Path` finds it.
 */
export function nest(parts: readonly ClassPathEntry[]): NestedClassPath {
  const files: Files = new Map();
  const classPath: string[] = [];
  let hasFolders = false;
  for (const part of parts) {
    const jar = asJar(part);
    const own = jar ? new Map([jar]) : 'files' in part ? part.files : new Map<string, Uint8Array>();
    const entryIn = (folder: string): string => (jar ? `${folder}/${jar[0]}` : folder);
    let folder = digestOf(own);
    // In a run, two copies of a jar give each resource twice, so the second copy gets its own folder.
    while (classPath.includes(entryIn(folder))) folder += '+';
    for (const [name, content] of own) files.set(`${folder}/${name}`, content);
    classPath.push(entryIn(folder));
    hasFolders ||= !jar;
  }
  return { files, classPath, hasFolders };
}

/** Undefined for a folder that would mean something else as a jar. */
function asJar(part: ClassPathEntry): [name: string, content: Uint8Array] | undefined {
  // The name is cut down to characters that any locale can spell and any class path can hold.
  if ('content' in part) return [basename(part.path).replace(/[^\w.+-]/g, '_'), part.content];
  const fits = ![...part.files.keys()].some(isAboutItsJar) && withFolders(part.files).size < MOST_ENTRIES;
  return fits ? ['files.jar', writeJar(part.files)] : undefined;
}

function digestOf(files: Files): string {
  const hash = createHash();
  for (const [name, content] of files) hash.update(`${name}\0${content.length}\0`).update(content);
  return hash.digest('hex').slice(0, 32);
}
