import { readFileSync, writeFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { ancestorsOf, attempt, listFilesBelow, readHead } from '../../system/files.ts';
import type { Mirror } from '../neighbours.ts';

const ELF = '\x7fELF';
const LONGEST_NAME = 255;

type Replacement = readonly [wrong: string, right: string];

/**
 * Names the mirror's folders. Each name is one letter, except that the last is padded so that the mirror's path is as
 * long as the real path.
 */
export function shortNames(root: string, directory: string): (real: string, besideIt: readonly string[]) => string {
  const room = Buffer.byteLength(directory) - Buffer.byteLength(root) - 2 * ancestorsOf(directory).length + 1;
  return (real, besideIt) => {
    const length = real === directory ? Math.min(LONGEST_NAME, Math.max(1, room)) : 1;
    const taken = besideIt.map((name) => name.toUpperCase());
    return [...'QXZJ_'].map((letter) => letter.repeat(length)).find((name) => !taken.includes(name)) ?? basename(real);
  };
}

/**
 * A name for the copy, with one of the language's extensions. The name is exactly as long as the real name, or at least
 * two bytes longer, so that the real name can be patched in with a `./` prefix.
 */
export function nameForCompiler(real: string, extensions: readonly string[]): string {
  const [extension] = extensions;
  if (extension === undefined || extensions.includes(extname(real))) return real;
  const room = Buffer.byteLength(real) - Buffer.byteLength(extension);
  return 'Q'.padEnd(room === 0 ? 2 : room, 'q') + extension;
}

/** In the programs that a build made, replaces the mirror's folders and the copy's name by the real ones. */
export function patchPaths(build: string, { levels }: Mirror, rename: Replacement | undefined): void {
  const replacements = [
    ...levels.flatMap(([real, mirrored]) => padded([mirrored, real], '')),
    ...(rename ? padded(rename, '.') : []),
  ];
  for (const file of listFilesBelow(build)) replaceInProgram(file, replacements);
}

/**
 * Pads `right` to the length of `wrong`, by putting `lead` and slashes in front. Returns no replacement if `right` is
 * longer than `wrong`.
 */
function padded([wrong, right]: Replacement, lead: string): Replacement[] {
  const room = Buffer.byteLength(wrong) - Buffer.byteLength(right);
  return room < 0 ? [] : [[wrong, (room > 0 ? lead.padEnd(room, '/') : '') + right]];
}

/**
 * Each path keeps its length, so no offset moves. Only ELF files are patched: other formats may be signed or
 * checksummed.
 */
function replaceInProgram(file: string, paths: readonly Replacement[]): void {
  if (attempt(() => readHead(file, ELF.length).toString('latin1')) !== ELF) return;
  const bytes = readFileSync(file);
  for (const [wrong, right] of paths) {
    for (let at = bytes.indexOf(wrong); at >= 0; at = bytes.indexOf(wrong, at + 1))
      if (wrong.startsWith('/') || !/\w/.test(bytes.toString('latin1', at - 1, at))) bytes.write(right, at);
  }
  writeFileSync(file, bytes);
}
