import { attempt } from '../../../system/files.ts';
import type { ClassPathEntry } from './class-path-entries.ts';
import { type Files, isManifest, MOST_ENTRIES, readJar, readManifest, withFolders } from './jars.ts';

/** Files that describe the jar that holds them: its manifest, index and signatures. */
const ABOUT_ITS_JAR = /^META-INF\/(MANIFEST\.MF|INDEX\.LIST|[^/]+\.(SF|RSA|DSA|EC)|SIG-[^/]*)$/i;
/** What the JVM reads in the manifest of a jar on the class path, by the JAR specification. */
const MEANINGFUL = /^(Name|Sealed|Multi-Release|(Implementation|Specification)-(Title|Version|Vendor)):/im;
/** Signs of code that could notice that several jars were merged, by finding their manifests, folders or names. */
const LOOKS_AT_JARS = /(get|find)(System)?Resource|\tresources|getCodeSource|java\.class\.path/;

export function isAboutItsJar(name: string): boolean {
  return ABOUT_ITS_JAR.test(name);
}

/**
 * The files of all parts, merged for one flat jar; undefined if merging could change what the program does. `ours` goes
 * into the jar too, and `isOwn` distinguishes the script's parts from its libraries.
 */
export function flatten(
  ours: Files,
  parts: readonly ClassPathEntry[],
  isOwn: (part: ClassPathEntry) => boolean,
): Files | undefined {
  const flat = new Map(ours);
  for (const part of parts) {
    const files = 'files' in part ? part.files : attempt(() => filesOfPlainJar(part.content));
    if (!files) return undefined;
    for (const [name, content] of files) {
      if (flat.has(name) || isAboutItsJar(name)) return undefined;
      flat.set(name, content);
    }
  }
  const looksAtJars = ([name, content]: [string, Uint8Array]): boolean =>
    !name.startsWith('shebangrun/runtime/') && LOOKS_AT_JARS.test(Buffer.from(content).toString('latin1'));
  if (!parts.every(isOwn) && [...flat].some(looksAtJars)) return undefined;
  return withFolders(flat).size < MOST_ENTRIES ? flat : undefined;
}

function filesOfPlainJar(content: Buffer): Files | undefined {
  return MEANINGFUL.test(readManifest(content)) ? undefined : readJar(content, (name) => !isManifest(name));
}
