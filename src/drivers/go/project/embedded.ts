import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, listNames } from '../../../system/files.ts';
import { matcherOf, patternOfGlob } from '../../../system/name-patterns.ts';
import { splitQuoted } from '../../../system/words.ts';

/**
 * Whether a package in one of a file's parent folders links or embeds the file. The project needs such a file even if
 * it is a binary.
 */
export function isOfPackage(path: string, directory: string): boolean {
  const isEmbedded = (name: string, depth: number, names: readonly string[]): boolean => {
    const folder = join(directory, ...names.slice(0, depth));
    const sources = listNames(folder).filter((file) => file.endsWith('.go'));
    return embeddedNames(sources.map((file) => readSource(join(folder, file))))(name);
  };
  return path.endsWith('.syso') || path.split('/').some(isEmbedded);
}

export function readSource(file: string): string {
  return attempt(() => readFileSync(file, 'utf8')) ?? '';
}

/** Tells whether these sources embed a name in their own folder, or something below that name. */
export function embeddedNames(sources: readonly string[]): (name: string) => boolean {
  const lines = sources.flatMap((text) => text.match(/(?<=^\s*\/\/go:embed\s).*/gm) ?? []);
  const globs = lines.flatMap((line) => splitQuoted(line, '"`'));
  return matcherOf(globs.map((glob) => patternOfGlob(glob.replace(/^all:|\/.*/g, ''))));
}
