import { basename, resolve } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import { statIfPresent } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { splitQuoted } from '../../../system/words.ts';
import { readSourceText } from '../source-text.ts';

/**
 * Expands each `@file` among the options, and makes each path in them absolute, such as a plugin's jar. Paths start
 * from the script's folder. The files are returned too, because they are inputs of the build.
 */
export function withAbsoluteFiles(
  written: readonly string[],
  { script, probe }: Job,
): { options: string[]; files: string[] } {
  const files: string[] = [];
  const readWords = (file: string): string[] | undefined => {
    const text = readSourceText(resolve(script.directory, file), probe)?.text;
    return text === undefined ? undefined : splitQuoted(text);
  };
  const words = written.flatMap((word) => (word.startsWith('@') && readWords(word.slice(1))) || word);
  const options = words.map((word) =>
    word.replace(/(?<=^|[=,:])[^-=,:][^=,:]*/g, (piece) => {
      const path = resolve(script.directory, piece);
      if (!/\/|\.[a-z]/.test(piece) || !probe.realPath(path)) return piece;
      if (probe.isFile(path)) files.push(path);
      return path;
    }),
  );
  return { options, files };
}

/** Guards a jar, or every class in a folder, because the compiler does not say which classes it read. */
export function watchAll(entry: string, inputs: Probe, above: readonly string[] = []): void {
  if (!statIfPresent(entry)?.isDirectory()) return void inputs.watch(entry);
  const real = inputs.realPath(entry) ?? entry;
  if (above.includes(real)) return;
  for (const file of inputs.listMatching(entry, ['*.class', '*.classname', '*.kotlin_module'])) inputs.watch(file);
  // A folder with a dot in its name cannot be a package.
  const packages = inputs.listFolders(entry).filter((folder) => !basename(folder).includes('.'));
  for (const folder of packages) watchAll(folder, inputs, [...above, real]);
}
