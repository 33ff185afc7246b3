import {
  lstatSync,
  lutimesSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { BuildContext } from '../../cache/entries.ts';
import { attempt, listNames, statIfPresent, succeeds } from '../../system/files.ts';
import type { Probe } from '../../system/probe.ts';
import { watchTree } from '../../system/watch-many.ts';
import { readIncludedFile } from '../inputs/included-file.ts';
import type { Mirror } from '../neighbours.ts';

/**
 * At most this many names below the script's folder are linked one by one. Each remaining folder is linked as a whole.
 */
const MOST_NAMES_BELOW = 2000;

const NAMES_FILE = /^.*\b(include|import|require|load)\b.*/gim;

export interface InPlaceSource {
  readonly content: Buffer;
  readonly extensions: readonly string[];
  /** The compiler's arguments, which may name folders to search. */
  readonly words: readonly string[];
}

/**
 * Resets the access time of every link in a mirror. The returned function guards the targets of the links followed
 * since.
 */
export function trackLinks(mirror: Mirror, source: InPlaceSource, context: BuildContext): () => void {
  const { content } = source;
  const { folder, levels } = mirror;
  const cache = realpathSync(dirname(dirname(context.directory)));
  const links = [...levels.slice(1).flatMap(([, above]) => linksIn(above)), ...expandFolderLinks(folder, cache)];
  const targets = new Map(links.map((link) => [link, readlinkSync(link)]));
  for (const link of links) lutimesSync(link, 0, 0);
  const isNear = (link: string): boolean => link.startsWith(`${folder}/`) || content.includes(`../${basename(link)}`);
  const namesIn = (path: string): string[] | undefined => (path === cache ? undefined : ['*', '!.git']);
  return () => {
    const watch = { probe: context.inputs, readSince: context.startedAt, namesIn };
    const followed = links.filter(recordsAccessTimes(folder) ? wasFollowed : isNear);
    const files = followed.flatMap((link) => watchTree(targets.get(link) ?? link, watch));
    watchNewSources(levels[0]?.[0] ?? folder, source, files, context.inputs);
  };
}

/** The links in a folder that point outside the mirror. Those are the links with an absolute target. */
function linksIn(folder: string): string[] {
  const paths = listNames(folder).map((name) => join(folder, name));
  return paths.filter((path) => attempt(() => readlinkSync(path))?.startsWith('/'));
}

/**
 * Replaces each link to a folder by a folder of links, and returns all links. Otherwise `..` from a linked folder would
 * lead to the real files, where a read cannot be detected.
 */
function expandFolderLinks(folder: string, cache: string): string[] {
  const links = linksIn(folder);
  const opened = new Set<string>();
  for (const link of links) {
    const real = readlinkSync(link);
    const isOpened = !basename(real).startsWith('.') && real !== cache && attempt(() => lstatSync(real).isDirectory());
    const names = isOpened && links.length < MOST_NAMES_BELOW ? listNames(real) : undefined;
    if (!names || links.length + names.length > MOST_NAMES_BELOW) continue;
    unlinkSync(link);
    mkdirSync(link);
    opened.add(link);
    // A link can fail if the mirror's file system ignores case, and two names differ only in case.
    const linked = names.filter((name) => succeeds(() => symlinkSync(join(real, name), join(link, name))));
    links.push(...linked.map((name) => join(link, name)));
  }
  return links.filter((link) => !opened.has(link));
}

function wasFollowed(link: string): boolean {
  return attempt(() => lstatSync(link).atimeMs) !== 0;
}

/** Linux sets a link's access time when the link is followed, except on a `noatime` mount. This tests a sample link. */
function recordsAccessTimes(folder: string): boolean {
  const sample = join(folder, '.shebang-run-sample');
  symlinkSync(folder, sample);
  lutimesSync(sample, 0, 0);
  statIfPresent(sample);
  return wasFollowed(sample);
}

/**
 * Guards against a new file that would shadow a library's module, or a file from later in the compiler's search path.
 * Such a file could appear in a folder that the options name, beside a file that was read, or in a subfolder of either,
 * such as `Data/` for `Data.Char`.
 */
function watchNewSources(
  directory: string,
  { content, extensions, words }: InPlaceSource,
  read: readonly string[],
  probe: Probe,
): void {
  const sources = read.filter((file) => extensions.includes(extname(file))).map((file) => readFileSync(file, 'utf8'));
  const others = read
    .filter((file) => !extensions.includes(extname(file)))
    .map((file) => readIncludedFile(file, probe));
  const including = [content, ...sources, ...others].join('\n').match(NAMES_FILE) ?? [];
  const names = new Set([
    ...([content, ...sources, ...including].join('\n').match(/[\w-]+(?=[./]\w)/g) ?? []),
    ...(including.join('\n').match(/[\w-]+\.\w+/g) ?? []),
    ...read.filter((file) => !extensions.includes(extname(file))).map((file) => basename(file)),
  ]);
  const patterns = [...extensions.map((extension) => `*${extension}`), ...names];
  const searched = words.flatMap((word) => /^(?:-[Ii]|--?[\w-]+=)?([^-{][^{]*)$/.exec(word)?.[1] ?? []);
  const named = searched.map((path) => resolve(directory, path));
  const folders = new Set([directory, ...named, ...read.map((file) => dirname(file))]);
  for (const folder of folders)
    for (const path of probe.listMatching(folder, patterns))
      if (attempt(() => lstatSync(path).isDirectory())) folders.add(path);
}
