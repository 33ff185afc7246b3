import { from } from '../../../prepare/inputs/listed.ts';
import type { ToolResult } from '../../../system/run-tool.ts';

/** Where a C compiler looks, in its own order. Folders that do not exist yet come first, because it does not place them. */
export interface SearchPaths {
  /** For `#include "..."` alone. */
  readonly quoted: readonly string[];
  readonly headers: readonly string[];
  readonly libraries: readonly string[];
  /** Where it looks for its own parts and settings. */
  readonly programs: readonly string[];
  /** The compiler proper, which the driver starts, and the settings that the driver read. */
  readonly parts: readonly string[];
}

export interface CompilerQuery {
  readonly directory: string;
  /** Its messages must be in English. */
  ask(words: readonly string[]): Promise<ToolResult>;
}

const LISTS =
  /^#include "\.\.\." search starts here:\n(.*?)^#include <\.\.\.> search starts here:\n(.*?)^End of search list/ms;
const PARTS = /^ "?(\/[^"\n]+?)"? (?:-E|-cc1)\b|^(?:Reading specs from|Configuration file:) (.+)/gm;

/** By `-v` and `-print-search-dirs`, as gcc and clang answer them. For any other answer, that answer. */
export async function askSearchPaths(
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
  const placed = (paths: readonly string[]): string[] => paths.filter(Boolean).map((path) => from(directory, path));
  const linesOf = (list: string): string[] =>
    list.split('\n').map((line) => line.slice(1).replace(/ \(\w+ directory\)$/, ''));
  const absent = [...verbose.stderr.matchAll(/^ignoring nonexistent directory "(.*)"$/gm)].map(([, path = '']) => path);
  const listAfter = (label: string): string[] =>
    placed(new RegExp(`^${label}: =?(.*)`, 'm').exec(folders.stdout)?.[1]?.split(':') ?? []);
  return {
    quoted: placed(linesOf(quoted)),
    headers: placed([...absent, ...linesOf(angled)]),
    libraries: listAfter('libraries'),
    programs: listAfter('programs'),
    parts: placed([...verbose.stderr.matchAll(PARTS)].map(([, program, settings = '']) => program ?? settings)),
  };
}
