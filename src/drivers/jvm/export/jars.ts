// Import this file only when it is needed, because fflate builds its tables as it loads.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { unzipSync, type Zippable, zipSync } from 'fflate';

export type Files = Map<string, Uint8Array>;

export const MANIFEST = 'META-INF/MANIFEST.MF';
/** fflate does not write ZIP64, which more entries would need. */
export const MOST_ENTRIES = 0xffff;

export function namesInJar(jar: string): string[] {
  const names: string[] = [];
  readJar(readFileSync(jar), (name) => {
    names.push(name);
    return false;
  });
  return names;
}

export function readJar(content: Buffer, isWanted: (name: string) => boolean = () => true): Files {
  const filter = ({ name }: { name: string }): boolean => !name.endsWith('/') && isWanted(asUtf8(name));
  const entries = Object.entries(unzipSync(withoutStub(content), { filter }));
  return new Map(entries.map(([name, file]) => [asUtf8(name), file]));
}

/**
 * The JVM reads every entry's name as UTF-8. fflate reads it as Latin-1 unless a flag is set, and `zip` does not set
 * that flag.
 */
function asUtf8(name: string): string {
  const bytes = Buffer.from(name, 'latin1');
  return bytes.toString('latin1') === name && isUtf8(bytes) ? bytes.toString() : name;
}

/** Strips a shell script that was prepended to a jar to start it. The zip's end record gives the jar's own length. */
function withoutStub(content: Buffer): Buffer {
  const end = content.lastIndexOf('PK\x05\x06');
  const start = end < 0 ? 0 : end - content.readUInt32LE(end + 12) - content.readUInt32LE(end + 16);
  return start > 0 && content.indexOf('PK\x03\x04') === start ? content.subarray(start) : content;
}

/** The JVM ignores case in the manifest's name. */
export function isManifest(name: string): boolean {
  return name.toUpperCase() === MANIFEST;
}

/** A jar's manifest with one attribute on each line; empty if it has none. */
export function readManifest(content: Buffer): string {
  return Buffer.concat([...readJar(content, isManifest).values()])
    .toString('latin1')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\n ', '');
}

/** The files with an entry for each of their folders, because libraries scan those entries for classes. */
export function withFolders(files: Files): Files {
  const entries: Files = new Map();
  for (const [name, content] of files) {
    for (const slash of name.matchAll(/\//g)) entries.set(name.slice(0, slash.index + 1), new Uint8Array());
    entries.set(name, content);
  }
  return entries;
}

/**
 * The entries have a fixed date, so that the same files give the same jar. `loose` files get no entries for their
 * folders.
 */
export function writeJar(files: Files, loose: Files = new Map()): Buffer {
  const entries: Zippable = Object.fromEntries(
    [...withFolders(files), ...loose].map(([name, content]) => [
      name,
      [content, { level: name.endsWith('.jar') ? 0 : 6 }],
    ]),
  );
  return Buffer.from(zipSync(entries, { mtime: new Date(2000, 0, 1) }));
}
