import { dirname } from 'node:path';
import type { BuildContext } from '../../cache/entries.ts';
import { statIfPresent } from '../../system/files.ts';
import { type Watch, watchGlob, watchTree } from '../../system/watch-many.ts';

export interface DependencyList {
  /** Each line is a path, a pattern, a make rule, or rustc's `# env-dep:NAME`. Words that name no file are ignored. */
  readonly text: string;
  /** What relative paths start from. */
  readonly directory: string;
  /** Turns a path that leads through one of our links into the real path. */
  readonly realPathOf?: ((path: string) => string) | undefined;
}

/** A line that is one path, and not a make rule or a message. Such a path is guarded even if no file is there. */
const LONE_PATH = /^(\/(?!.*\s\/)[^:\\]*|[^\s:\\]+)$/;

/** Guards the inputs that a tool has listed, and returns the files among them. Files in the cache are left out. */
export function watchListed(listing: DependencyList, { inputs, startedAt, directory: entry }: BuildContext): string[] {
  const { text, directory, realPathOf = (path) => path } = listing;
  const watch = { probe: inputs, readSince: startedAt };
  const files = new Set<string>();
  const needsNoGuard = (path: string): boolean => files.has(path) || path.startsWith(`${dirname(entry)}/`);
  for (const line of new Set(text.split(/\r?\n/).filter(Boolean))) {
    const variable = /^# env-dep:([^=]+)/.exec(line)?.[1];
    if (variable) {
      inputs.variable(variable);
      continue;
    }
    for (const word of new Set([line, ...splitMakeWords(line), withoutLinkerNotes(line)])) {
      const path = realPathOf(joinUnresolved(directory, word));
      if (needsNoGuard(path)) continue;
      if (statIfPresent(path)?.isFile()) files.add(path);
      else if (word === line) watchOtherThanFile(line, path, watch);
    }
  }
  for (const file of files) inputs.watch(file, startedAt);
  return [...files];
}

/** A whole line that names no existing file may be a pattern, a folder, or a file that does not exist yet. */
function watchOtherThanFile(line: string, path: string, watch: Watch): void {
  if (line.includes('*')) watchPattern(path, path.length - line.slice(line.indexOf('*')).length, watch);
  else if (statIfPresent(path) || (LONE_PATH.test(line) && line === withoutLinkerNotes(line))) watchTree(path, watch);
}

function watchPattern(path: string, firstStar: number, watch: Watch): void {
  const slash = path.lastIndexOf('/', firstStar);
  watchGlob(path.slice(0, slash) || '/', path.slice(slash), watch);
}

/** Unlike `resolve`, this keeps `..` in the path, because `link/..` is the folder above the link's target. */
export function joinUnresolved(directory: string, path: string): string {
  if (path.startsWith('/')) return path;
  const rest = path.replace(/^(\.(\/+|$))+/, '');
  return rest ? `${directory}/${rest}` : directory;
}

/** mold writes `trace: FILE`, and an archive's member is `FILE(MEMBER)` or, for older GNU linkers, `(FILE)MEMBER`. */
function withoutLinkerNotes(line: string): string {
  return line.replace(/^trace: /, '').replace(/^\((.+)\)[^/]+$|(?<=.)\([^()]+\)$/, '$1');
}

export function splitMakeWords(line: string): string[] {
  const words = line.match(/(?:\\.|[^\s\\])+/g) ?? [];
  return words.map((word) => word.replace(/\\([ \t#:])/g, '$1').replaceAll('$$', '$'));
}
