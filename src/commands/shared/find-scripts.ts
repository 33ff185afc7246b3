import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from '../../invocation/decode.ts';
import { otherToolOf } from '../../invocation/other-tools.ts';
import { caught, errorReason, Failure } from '../../system/failure.ts';
import { readHead, statIfPresent } from '../../system/files.ts';
import { say } from './output.ts';

const SKIPPED_FOLDERS: readonly string[] = ['.git', '.hg', '.svn', 'node_modules'];
const HEAD_BYTES = 8192;
const OUR_FIRST_LINE = /^(#!|\/\/+(usr\/)?bin\/env\s).*shebang-run/;

/**
 * The files in and below `paths` whose first line is for shebang-run, or for a tool whose scripts shebang-run runs. A
 * file named in `paths` is also included if `isAlsoWanted` accepts it. Any other named file is skipped without an
 * error, because a commit hook may pass every changed file.
 */
export function findScripts(paths: readonly string[], isAlsoWanted = (_path: string): boolean => false): string[] {
  const found = paths.flatMap((path) => {
    const scripts = scriptsAt(path);
    if (scripts.length > 0 || statSync(path).isDirectory()) return scripts;
    if (isAlsoWanted(path)) return [path];
    say(`${path} is passed over: its first line is neither for shebang-run nor for a tool whose scripts it runs.`);
    return [];
  });
  return [...new Set(found)];
}

/** Replaces each folder by the scripts in it. A file that is named is kept, whatever its first line says. */
export function expandFolders(paths: readonly string[]): Set<string> {
  return new Set(paths.flatMap((path) => (statIfPresent(path)?.isDirectory() ? findScripts([path]) : path)));
}

function scriptsAt(path: string): string[] {
  try {
    if (statSync(path).isDirectory()) return search(path);
    if (!statSync(path).isFile()) return [];
    const [line = ''] = decode(readHead(path, HEAD_BYTES)).bytes.toString().trimStart().split('\n', 1);
    return OUR_FIRST_LINE.test(line) || otherToolOf(line) ? [path] : [];
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${errorReason(error)}`, 'Name scripts, or folders to search.');
  }
}

/** Links are not followed, so a search stays inside its folder and cannot loop. */
function search(directory: string): string[] {
  const entries = readdirSync(directory, { withFileTypes: true }).sort((one, other) =>
    one.name < other.name ? -1 : 1,
  );
  return entries
    .filter((entry) => entry.isFile() || (entry.isDirectory() && !SKIPPED_FOLDERS.includes(entry.name)))
    .flatMap((entry) => {
      const found = caught(() => scriptsAt(join(directory, entry.name)));
      if (found instanceof Failure) say(`shebang-run: ${found.message}`);
      return found instanceof Failure ? [] : found;
    });
}
