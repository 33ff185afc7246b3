import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import { joinUnresolved } from '../../../prepare/inputs/listed.ts';
import { libraryFolders } from '../../../prepare/inputs/named.ts';
import { attempt, statIfPresent } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { watchPresence } from '../../../system/watch-many.ts';
import { PART_NAMES, type SearchPaths } from './search-paths.ts';

/** A run of a C compiler. Its own lists name what it found, but not where it looked in vain. */
export interface CCompilation {
  readonly paths: SearchPaths;
  readonly directory: string;
  readonly options: readonly string[];
  /** Sources, headers and libraries, as the compiler spelled them. */
  readonly files: readonly string[];
  /** A source that stands in the cache, or nowhere. */
  readonly text: string;
  /** The script's folder, whose files a person edits wherever it is. */
  readonly home: string;
}

const INSTALLED = /^\/(usr\/)?(include|lib(32|64|x32|exec)?)\/|^\/nix\/store\/|^\/(Applications|Library)\/.*\.sdk\//;
const SYSTEM = /^\/(usr|lib(32|64|x32)?)\//;
const BINARY = /\.(a|o|so(\.[\d.]+)?|dylib|tbd)$/;
const INCLUDE =
  /(?:#\s*(?:include|import|embed)|(__has_(?:include|embed)))(?:_next)?\b[\s(]*(?:"([^"\n]+)"|<([^>\n]+)>|([A-Za-z_]))/g;
/** What a macro may expand to in `__has_include`: the value of a definition, or any word that looks like a header. */
const HEADER_NAME = /(?<=(?:#\s*define\s+\w+\s+|^-D\s*\w+=)["<])[^">\n]+|[\w./+-]+\.(?:h|hh|hpp|hxx|inc|def)\b/gm;
const ASSEMBLER_INCLUDE = /\.(incbin|include)\b/i;
const LITERAL = /(?<=")[^"\\\s%]+(?=\\?")|(?<=\.(?:incbin|include)\s+\\?")[^"\\\n]+/gi;

/** Guards each place where a new header or library would be taken in place of one that was read, or was missed. */
export function watchShadows(compilation: CCompilation, context: Pick<BuildContext, 'inputs' | 'startedAt'>): void {
  const { inputs, startedAt } = context;
  const { paths, files, home } = compilation;
  const seen = new Map<string, boolean>(files.map((file) => [file, true]));
  // Most places lie in a few folders that do not exist, and the first place in each has guarded that.
  const missingFolders = new Set<string>();
  const isThere = (path: string): boolean => {
    const known = seen.get(path);
    if (known !== undefined) return known;
    if (missingFolders.has(dirname(path))) return false;
    const stats = statIfPresent(path);
    // One that came while the compiler ran may have been missed.
    if (stats?.isFile()) inputs.watch(path, startedAt);
    const guarded = stats?.isFile() ? path : watchPresence(path, inputs);
    if (guarded !== path) missingFolders.add(dirname(path));
    // No file can come into a folder and leave its stamp as it is.
    if (!stats && SYSTEM.test(guarded) && !guarded.startsWith(`${home}/`)) inputs.markInstalled(guarded);
    seen.set(path, stats?.isFile() === true);
    return stats?.isFile() === true;
  };
  const texts = readSources(compilation);
  const searches = [
    ...headerSearches(compilation, texts),
    ...assemblerSearches(compilation, texts),
    ...librarySearches(compilation),
  ];
  for (const candidates of searches) candidates.some(isThere);
  // gcc lists a system header by its real path, if that is the shorter.
  for (const folder of paths.headers)
    if (realOf(folder) !== folder && !INSTALLED.test(`${folder}/`)) inputs.realPath(folder);
  for (const part of paths.parts) inputs.watch(part, startedAt);
  for (const folder of paths.programs.filter((path) => !SYSTEM.test(path)))
    for (const part of inputs.listMatching(folder, PART_NAMES)) inputs.watch(part);
  markInstalled([...seen.keys(), ...paths.parts], home, inputs);
}

export function markInstalled(paths: readonly string[], home: string, probe: Probe): void {
  for (const path of paths) if (INSTALLED.test(path) && !path.startsWith(`${home}/`)) probe.markInstalled(path);
}

interface SourceText {
  /** Its folder, if it has one. */
  readonly beside: readonly string[];
  /** In Latin-1 for bytes. */
  readonly code: string;
  readonly isOwn: boolean;
}

function readSources({ files, text }: CCompilation): SourceText[] {
  const own = { beside: [], code: Buffer.from(text).toString('latin1'), isOwn: true };
  return [own, ...files.filter((file) => !BINARY.test(file)).map(readSource)];
}

function readSource(file: string): SourceText {
  const code = attempt(() => readFileSync(file, 'latin1')) ?? '';
  return { beside: [dirname(file)], code, isOwn: !INSTALLED.test(file) };
}

function asUtf8(name: string): string {
  return Buffer.from(name, 'latin1').toString();
}

/** Each search is the places of one name, in order. */
function headerSearches({ paths, directory, options, files }: CCompilation, texts: readonly SourceText[]): string[][] {
  const sources = files.filter((file) => !BINARY.test(file));
  const namesBelow = (folder: string): string[] => {
    const prefixes = [...new Set([folder, realOf(folder)])].map((spelling) => spelling.replace(/\/*$/, '/'));
    return sources.flatMap((file) =>
      prefixes.flatMap((prefix) => (file.startsWith(prefix) ? file.slice(prefix.length) : [])),
    );
  };
  const folders = paths.headers.map(plainly);
  const found = paths.headers.map(namesBelow);
  // Each place is a search of its own, because `#include_next` goes on behind a header that it has found.
  const searches = found.flatMap((names, index) =>
    names.flatMap((name) => placesOf(name, folders.slice(0, index)).map((place) => [place])),
  );
  const allNames = new Set([...found.flat(), ...paths.quoted.flatMap(namesBelow)]);
  const quoted = (name: string, beside: readonly string[]): string[] =>
    placesOf(name, [...beside, ...paths.quoted, ...folders]);
  const namesForMacros = (): Set<string> =>
    new Set([
      ...texts.flatMap(({ code, isOwn }) => (isOwn && code.match(HEADER_NAME)?.map(asUtf8)) || []),
      ...(options.join('\n').match(HEADER_NAME) ?? []),
    ]);
  for (const { beside, code, isOwn } of texts) {
    for (const [, isTest, inQuotes, inAngles, macro] of code.matchAll(INCLUDE)) {
      const name = asUtf8(inQuotes ?? inAngles ?? '');
      // A person's own includes are all followed: a link or a precompiled header may hide one from the compiler's list.
      const isFollowed = isTest || isOwn || (inQuotes && allNames.has(name));
      const places = !name || !isFollowed ? [] : inQuotes ? quoted(name, beside) : placesOf(name, folders);
      searches.push(beside.length > 0 ? places : places.flatMap((place) => [`${place}.gch`, place]));
      if (macro && isOwn) for (const any of allNames) searches.push(quoted(any, beside));
      if (macro && isOwn && isTest)
        for (const any of namesForMacros()) searches.push(quoted(any, beside), placesOf(any, folders));
    }
  }
  const forced = options.filter((_, index) => /^-(include|imacros)$/.test(options[index - 1] ?? ''));
  return [...searches, ...forced.flatMap((name) => [name, `${name}.gch`]).map((name) => quoted(name, [directory]))];
}

/** The assembler has no portable way to say what it read, so any file that a literal names counts, and those that it names. */
function assemblerSearches({ paths, directory, options }: CCompilation, texts: readonly SourceText[]): string[][] {
  const passedOn = options.flatMap((word) => word.match(/(?<=^-Wa.*,-I,?)[^,]+/g) ?? []);
  const folders = [
    directory,
    ...passedOn.map((folder) => joinUnresolved(directory, folder)),
    ...paths.quoted,
    ...paths.headers,
  ];
  // The compiler lists only the sources that it preprocesses.
  const found = new Set(
    options.filter((word) => /^[^-].*\.s$/.test(word)).map((word) => joinUnresolved(directory, word)),
  );
  const pending = [...texts, ...[...found].map(readSource)];
  const searches: string[][] = [];
  for (const { beside, code, isOwn } of pending) {
    for (const name of (isOwn && ASSEMBLER_INCLUDE.test(code) && code.match(LITERAL)) || []) {
      for (const place of placesOf(asUtf8(name), [...beside, ...folders])) {
        searches.push([place]);
        if (!/\.include\b/i.test(code) || !statIfPresent(place)?.isFile() || found.has(realOf(place))) continue;
        found.add(realOf(place));
        pending.push(readSource(place));
      }
    }
  }
  return searches;
}

/** A linker takes the first folder that has the library in either form, and there prefers the shared one. */
function librarySearches({ paths, directory, options, files }: CCompilation): string[][] {
  const given = libraryFolders(options).map((folder) => joinUnresolved(directory, folder));
  const folders = [...new Set([...given, ...paths.libraries, '/usr/local/lib'].map(plainly))];
  const shared = process.platform === 'darwin' ? 'dylib' : 'so';
  const names = new Set(files.flatMap((file) => /^(lib.+)\.(a|so|dylib|tbd)$/.exec(basename(file))?.[1] ?? []));
  const isStatic = options.some((word) => /(^|,)-(static|Bstatic)/.test(word));
  return [...names].flatMap((name) => {
    const search = (...suffixes: readonly string[]): string[] =>
      folders.flatMap((folder) => suffixes.map((suffix) => `${folder}/${name}.${suffix}`));
    return [search(shared, 'a'), ...(isStatic ? [search('a')] : [])];
  });
}

function realOf(path: string): string {
  return attempt(() => realpathSync.native(path)) ?? path;
}

function placesOf(name: string, folders: readonly string[]): string[] {
  return folders.map((folder) => joinUnresolved(folder, name));
}

/** gcc spells its own folders with many a `..`. A person's links stay, since they may come to lead elsewhere. */
function plainly(path: string): string {
  const trimmed = path.replace(/(?<=.)\/+$/, '');
  if (!SYSTEM.test(trimmed) || !/\/\.\.(\/|$)|^\/lib/.test(trimmed)) return trimmed;
  return attempt(() => realpathSync.native(trimmed)) ?? join(plainly(dirname(trimmed)), basename(trimmed));
}
