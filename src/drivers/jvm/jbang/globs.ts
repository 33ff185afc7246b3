import { lstatSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { attempt } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';

export interface Match {
  readonly path: string;
  /** The file's path below the folder where the pattern begins. For a file that was named outright, just its name. */
  readonly subpath: string;
  readonly isOfPattern: boolean;
}

const WILDCARD = /[*?[{]/;

/** The files that a path, a folder or one of Java's globs stands for. */
export function findFiles(written: string, directory: string, probe: Probe): Match[] {
  const path = resolve(directory, written);
  if (probe.isFile(path)) return [{ path, subpath: basename(path), isOfPattern: false }];
  const parts = (WILDCARD.test(written) ? written : `${written}/**`).split('/');
  const firstWild = parts.findIndex((part) => WILDCARD.test(part));
  const base = resolve(directory, [...parts.slice(0, firstWild), '.'].join('/'));
  const glob = parts.slice(firstWild).join('/');
  const pattern = attempt(() => toPattern(glob));
  return walk(
    base,
    glob.includes('**') ? Number.POSITIVE_INFINITY : parts.length - firstWild,
    /\.\w+$/.exec(glob)?.[0] ?? '',
    probe,
  )
    .map((file) => ({ path: file, subpath: relative(base, file), isOfPattern: true }))
    .filter(({ path: file, subpath }) => pattern?.test(subpath) && probe.isFile(file));
}

/** Links to folders are not followed, so that the walk ends. */
function walk(folder: string, depth: number, suffix: string, probe: Probe): string[] {
  if (depth === 1) return probe.list(folder, suffix);
  const isFolder = (path: string): boolean =>
    !probe.isFile(path) && attempt(() => lstatSync(path).isDirectory()) === true;
  return probe.list(folder, '').flatMap((path) => (isFolder(path) ? walk(path, depth - 1, suffix, probe) : [path]));
}

/** Unlike in a shell, `**` crosses folders at any position, as in `**.java`, and a dot is not special. */
function toPattern(glob: string): RegExp {
  const translate = (piece: string): string => {
    if (piece.startsWith('{')) return `(?:${piece.slice(1, -1).split(',').map(translateAll).join('|')})`;
    if (piece.length > 1 && piece.startsWith('[')) return piece.replace(/^\[!/, '[^');
    return { '**': '.*', '*': '[^/]*', '?': '[^/]' }[piece] ?? `\\${piece}`;
  };
  const translateAll = (text: string): string => text.replace(/\{[^}]*\}|\[[^\]]+\]|\*\*|[^\w/]/g, translate);
  return new RegExp(`^${translateAll(glob)}$`, 's');
}
