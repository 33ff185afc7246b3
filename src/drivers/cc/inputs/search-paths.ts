import type { BuildContext } from '../../../cache/entries.ts';
import { askOnce } from '../../../prepare/ask-tool.ts';
import { joinUnresolved } from '../../../prepare/inputs/listed.ts';
import { expandOptions, libraryFolders, watchNamed } from '../../../prepare/inputs/named.ts';
import type { ToolResult } from '../../../system/run-tool.ts';

/**
 * Where a C compiler looks, in order. Folders that do not exist yet come first, because the compiler does not say where
 * in the order they would be.
 */
export interface SearchPaths {
  /** The folders that are searched only for `#include "..."`. */
  readonly quoted: readonly string[];
  readonly headers: readonly string[];
  /** Folders for headers that the compiler skips as duplicates. */
  readonly passedOver: readonly string[];
  readonly libraries: readonly string[];
  /** Where the compiler looks for its own programs and settings. */
  readonly programs: readonly string[];
  /** The compiler proper, which the driver starts, and the settings that the driver read. */
  readonly parts: readonly string[];
}

export interface CompilerQuery {
  readonly directory: string;
  readonly context: BuildContext;
  /** For the cache key: the compiler and the variables that it obeys. */
  readonly identity: string;
  /** Runs the compiler, whose messages must be in English. */
  ask(words: readonly string[]): Promise<ToolResult>;
}

const LISTS =
  /^#include "\.\.\." search starts here:\n(.*?)^#include <\.\.\.> search starts here:\n(.*?)^End of search list/ms;
/** In the output of `-v`: a line such as ` /usr/lib/gcc/cc1 -E ...`, or `Reading specs from FILE`. */
const PARTS = /^ "?(\/[^"\n]+?)"? (?:-E|-cc1)\b|^(?:Reading specs from|Configuration file:) (.+)/gm;

export const PART_NAMES = ['cc1*', 'as', 'ld', 'ld.*', 'collect2', 'specs'];

/**
 * Asks with `-v` and `-print-search-dirs`. If the compiler does not answer as gcc and clang do, returns its raw output.
 */
export function askSearchPaths(
  query: CompilerQuery,
  language: string,
  options: readonly string[],
): Promise<SearchPaths | ToolResult> {
  const { directory, identity } = query;
  const key = JSON.stringify([identity, directory, language, options]);
  return askOnce([key], query.context, async (context) => {
    const { inputs, startedAt } = context;
    const paths = await readSearchPaths(query, language, options);
    if ('stderr' in paths) {
      inputs.markUncacheable('the compiler does not say where it looks');
      return paths;
    }
    watchNamed(options, directory, context);
    // Guard each folder's real path, because the order changes if a folder appears or becomes a duplicate of another.
    const given = libraryFolders(expandOptions(options, directory)).map((folder) => joinUnresolved(directory, folder));
    for (const folder of [...paths.quoted, ...paths.headers, ...paths.passedOver, ...given]) inputs.realPath(folder);
    for (const part of paths.parts) inputs.watch(part, startedAt);
    for (const folder of paths.programs) inputs.listMatching(folder, PART_NAMES);
    return paths;
  });
}

export async function readSearchPaths(
  { directory, ask }: CompilerQuery,
  language: string,
  options: readonly string[],
): Promise<SearchPaths | ToolResult> {
  const [verbose, folders] = await Promise.all([
    ask([...options, '-v', '-E', '-MD', '-MF', '-', '-x', language, '/dev/null']),
    ask([...options, '-print-search-dirs']),
  ]);
  const [, quoted, angled = ''] = LISTS.exec(verbose.stderr) ?? [];
  if (quoted === undefined) return verbose;
  const placed = (paths: readonly string[]): string[] =>
    paths.filter(Boolean).map((path) => joinUnresolved(directory, path));
  const linesOf = (list: string): string[] =>
    list.split('\n').map((line) => line.slice(1).replace(/ \(\w+ directory\)$/, ''));
  const ignored = (why: string): string[] =>
    verbose.stderr.match(new RegExp(`(?<=^ignoring ${why} directory ").*(?="$)`, 'gm')) ?? [];
  const listAfter = (label: string): string[] =>
    placed(new RegExp(`^${label}: =?(.*)`, 'm').exec(folders.stdout)?.[1]?.split(':') ?? []);
  return {
    quoted: placed(linesOf(quoted)),
    headers: placed([...ignored('nonexistent'), ...linesOf(angled)]),
    passedOver: placed(ignored('duplicate')),
    libraries: listAfter('libraries'),
    programs: listAfter('programs'),
    parts: placed([...verbose.stderr.matchAll(PARTS)].map(([, program, settings = '']) => program ?? settings)),
  };
}
