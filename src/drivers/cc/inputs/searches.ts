import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { joinUnresolved } from '../../../prepare/inputs/listed.ts';
import { libraryFolders } from '../../../prepare/inputs/named.ts';
import { attempt, statIfPresent } from '../../../system/files.ts';
import type { SearchPaths } from './search-paths.ts';

/**
 * A run of a C compiler. The compiler lists the files that it found, but not the paths that it tried without success.
 */
export interface CCompilation {
  readonly paths: SearchPaths;
  readonly directory: string;
  readonly options: readonly string[];
  /** Sources, headers and libraries, as the compiler spelled them. */
  readonly files: readonly string[];
  /** The text of a source that is not in `files`, because it is a copy in the cache or was generated. */
  readonly text: string;
  /** The script's folder. Its files never count as installed, even below /usr. */
  readonly home: string;
}

export const INSTALLED =
  /^\/(usr\/)?(include|lib(32|64|x32|exec)?)\/|^\/nix\/store\/|^\/(Applications|Library)\/.*\.sdk\//;
export const SYSTEM = /^\/(usr|lib(32|64|x32)?)\//;
const BINARY = /\.(a|o|so(\.[\d.]+)?|dylib|tbd)$/;
/** Such as `#include "a.h"`, `# import <a.h>`, `#include_next MACRO` and `__has_include(<a.h>)`. */
const INCLUDE =
  /(?:#\s*(?:include|import|embed)|(__has_(?:include|embed)))(?:_next)?\b[\s(]*(?:"([^"\n]+)"|<([^>\n]+)>|([A-Za-z_]))/g;
/** What a macro may expand to in `__has_include`: the value of a definition, or any word that looks like a header. */
const HEADER_NAME = /(?<=(?:#\s*define\s+\w+\s+|^-D\s*\w+=)["<])[^">\n]+|[\w./+-]+\.(?:h|hh|hpp|hxx|inc|def)\b/gm;
const ASSEMBLER_INCLUDE = /\.(incbin|include)\b/i;
/** A string literal that could be a file's name. Only after `.incbin` or `.include` may it have a blank or a `%`. */
const LITERAL = /(?<=")[^"\\\s%]+(?=\\?")|(?<=\.(?:incbin|include)\s+\\?")[^"\\\n]+/gi;

/**
 * The searches that the compiler, assembler and linker made. Each is the list of paths tried for one name, in order.
 */
export function searchesOf(compilation: CCompilation): string[][] {
  const texts = readSources(compilation);
  return [
    ...headerSearches(compilation, texts),
    ...assemblerSearches(compilation, texts),
    ...librarySearches(compilation),
  ];
}

interface SourceText {
  /** The source's folder. Empty for `CCompilation.text`. */
  readonly beside: readonly string[];
  /** Decoded as Latin-1, so that each character is one byte. */
  readonly code: string;
  readonly isOwn: boolean;
}

interface Include {
  /** Empty if a macro gives the name. */
  readonly name: string;
  readonly isQuoted: boolean;
  readonly isMacro: boolean;
  /** Whether it is a `__has_include` or a `__has_embed`, which only asks whether the file exists. */
  readonly isTest: boolean;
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
  // Each path is a separate search, because `#include_next` continues past a header that has been found.
  const searches = found.flatMap((names, index) =>
    names.flatMap((name) => placesOf(name, folders.slice(0, index)).map((place) => [place])),
  );
  const allNames = new Set([...found.flat(), ...paths.quoted.flatMap(namesBelow)]);
  const quoted = (name: string, beside: readonly string[]): string[] =>
    placesOf(name, [...beside, ...paths.quoted, ...folders]);
  const searchesFor = ({ name, isQuoted, isMacro, isTest }: Include, { beside, isOwn }: SourceText): string[][] => {
    if (isMacro) return isOwn ? searchesForMacro(isTest, beside) : [];
    // All of the user's own includes are followed, because a link or a precompiled header may keep a header off the
    // compiler's list.
    if (!(isTest || isOwn || (isQuoted && allNames.has(name)))) return [];
    const places = isQuoted ? quoted(name, beside) : placesOf(name, folders);
    return [beside.length > 0 ? places : places.flatMap((place) => [`${place}.gch`, place])];
  };
  // A macro may expand to any header that was read. In `__has_include`, it may also expand to a missing header.
  const searchesForMacro = (isTest: boolean, beside: readonly string[]): string[][] => [
    ...[...allNames].map((name) => quoted(name, beside)),
    ...(isTest ? namesForMacros(texts, options) : []).flatMap((name) => [
      quoted(name, beside),
      placesOf(name, folders),
    ]),
  ];
  const included = texts.flatMap((text) => readIncludes(text.code).flatMap((include) => searchesFor(include, text)));
  const forced = options.filter((_, index) => /^-(include|imacros)$/.test(options[index - 1] ?? ''));
  return [
    ...searches,
    ...included,
    ...forced.flatMap((name) => [name, `${name}.gch`]).map((name) => quoted(name, [directory])),
  ];
}

export function readIncludes(code: string): Include[] {
  return [...code.matchAll(INCLUDE)].map(([, test, inQuotes, inAngles, macro]) => ({
    name: asUtf8(inQuotes ?? inAngles ?? ''),
    isQuoted: inQuotes !== undefined,
    isMacro: macro !== undefined,
    isTest: test !== undefined,
  }));
}

function namesForMacros(texts: readonly SourceText[], options: readonly string[]): string[] {
  const inSources = texts.flatMap(({ code, isOwn }) => (isOwn && code.match(HEADER_NAME)?.map(asUtf8)) || []);
  return [...new Set([...inSources, ...(options.join('\n').match(HEADER_NAME) ?? [])])];
}

/**
 * The assembler has no portable way to list what it read. So in a source with `.incbin` or `.include`, any file that a
 * string literal names counts as read. After `.include`, that file is searched in turn.
 */
function assemblerSearches({ paths, directory, options }: CCompilation, texts: readonly SourceText[]): string[][] {
  const passedOn = options.flatMap((word) => word.match(/(?<=^-Wa.*,-I,?)[^,]+/g) ?? []);
  const folders = [
    directory,
    ...passedOn.map((folder) => joinUnresolved(directory, folder)),
    ...paths.quoted,
    ...paths.headers,
  ];
  // Add the `.s` files, because the compiler lists only the sources that it preprocesses.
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

/**
 * A linker takes the first folder that has the library, shared or static. Within a folder it prefers the shared
 * library.
 */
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

export function realOf(path: string): string {
  return attempt(() => realpathSync.native(path)) ?? path;
}

function placesOf(name: string, folders: readonly string[]): string[] {
  return folders.map((folder) => joinUnresolved(folder, name));
}

/**
 * Resolves `..` and links in gcc's paths for system folders. A user's links are kept, because they may be retargeted.
 */
function plainly(path: string): string {
  const trimmed = path.replace(/(?<=.)\/+$/, '');
  if (!SYSTEM.test(trimmed) || !/\/\.\.(\/|$)|^\/lib/.test(trimmed)) return trimmed;
  return attempt(() => realpathSync.native(trimmed)) ?? join(plainly(dirname(trimmed)), basename(trimmed));
}
