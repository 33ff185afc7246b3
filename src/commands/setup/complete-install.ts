import { lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { entryName } from '../../invocation/shebang-line.ts';
import { builtInNames } from '../../profile/catalog.ts';
import { attempt, isSameFile, replaceByRename, statIfPresent } from '../../system/files.ts';
import { searchPath } from '../../system/find-program.ts';
import { BIN_FILE, INSTALL_DIRECTORY } from '../../system/installation.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { makeEntry } from '../link.ts';
import { counted, say } from '../shared/output.ts';

/**
 * Finishes an installation by pnpm or Yarn. Both drop the commands that have a space in their name, and pnpm starts the
 * bin file through a shell script that could not start the native launcher.
 */
export function completeInstall(context: ProcessContext): void {
  for (const command of findOwnCommands(context)) {
    const directory = dirname(command);
    if (!isSameFile(command, BIN_FILE)) replaceByRename(command, (draft) => symlinkSync(BIN_FILE, draft));
    const missing = builtInNames().filter((name) => !statIfPresent(join(directory, entryName(name))));
    for (const name of missing) makeEntry(join(directory, entryName(name)), command);
    if (missing.length > 0) say(`Made ${counted(missing.length, 'PATH entry', 'PATH entries')} in ${directory}.`);
  }
}

/** The `shebang-run` commands that lead to this installation: on PATH, and where package managers put them. */
export function findOwnCommands(context: ProcessContext): string[] {
  const above = (marker: RegExp, folder: string): string[] => {
    const index = INSTALL_DIRECTORY.search(marker);
    return index < 0 ? [] : [join(INSTALL_DIRECTORY.slice(0, index), folder)];
  };
  const directories = [
    ...above(/\/lib\/(node_modules\/)?shebang-run(\/dist)?$/, 'bin'),
    ...above(/\/global\/\d+\/\.pnpm\//, '.'),
    ...above(/\/node_modules\/(\.pnpm|shebang-run)\//, 'node_modules/.bin'),
    ...searchPath(new Probe(context)).map((directory) => resolve(directory)),
  ];
  return [...new Set(directories)]
    .filter((directory) => !isSameFile(directory, INSTALL_DIRECTORY))
    .map((directory) => join(directory, 'shebang-run'))
    .filter((command) => isSameFile(command, BIN_FILE) || isShimForUs(command));
}

function isShimForUs(command: string): boolean {
  const text = attempt(() => (lstatSync(command).size < 16_384 ? readFileSync(command, 'utf8') : '')) ?? '';
  return [...text.matchAll(/"\$basedir\/([^"]+)" +"\$@"/g)].some(([, target = '']) =>
    isSameFile(join(dirname(command), target), BIN_FILE),
  );
}
