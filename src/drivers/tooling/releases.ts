import type { SourceLine } from '../../script/warning.ts';

/**
 * Where a version is written. `text` is the line, and `occurrences` says which appearances of the version in that line
 * are meant, counted from 0.
 */
export interface VersionPlace {
  readonly text: string;
  readonly occurrences: readonly number[];
}

/** A library that a script, or a file that the script uses, requests at a single version. */
export interface NamedVersion extends SourceLine {
  readonly name: string;
  readonly version: string;
  /** The script allows no later version, so `lock --update` cannot move the library. */
  readonly isPinned: boolean;
  /** Where the version is written, or the reason why it cannot be rewritten. */
  readonly place: VersionPlace | string;
}

/** The stable releases that are newer than a named version, spelled as the script would have them. */
export interface NewerReleases {
  /** The newest release that has the same major version. */
  readonly compatible: string | undefined;
  readonly newest: string | undefined;
  readonly isNewMajor: boolean;
  /** In Go, a new major version is another module. */
  readonly newestName?: string;
}

export interface NamedVersions {
  readonly libraries: readonly NamedVersion[];
  /** Asks the ecosystem's tool afresh, and answers in the order of `libraries`. Fails unless every repository answers. */
  findNewer(): Promise<NewerReleases[]>;
}

export function offsetsOf(version: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(version); at >= 0; at = text.indexOf(version, at + 1)) offsets.push(at);
  return offsets;
}

/** Finds the occurrences of the whole version that directly follow a match of `before`, which needs the `g` flag. */
export function placeAfter(before: RegExp, version: string, text: string): VersionPlace | undefined {
  const starts = [...text.matchAll(before)].map((match) => match.index + match[0].length);
  const occurrences = offsetsOf(version, text).flatMap((at, index) =>
    starts.includes(at) && !/^[\w.+$-]/.test(text.slice(at + version.length)) ? index : [],
  );
  return occurrences.length > 0 ? { text, occurrences } : undefined;
}

/** `newer` has only stable releases that are newer than `version`, oldest first. The major version is the first number. */
export function pickReleases(version: string, newer: readonly string[]): NewerReleases {
  const isSameMajor = (other: string): boolean => /\d+/.exec(other)?.[0] === /\d+/.exec(version)?.[0];
  const newest = newer.at(-1);
  return { compatible: newer.findLast(isSameMajor), newest, isNewMajor: newest !== undefined && !isSameMajor(newest) };
}

/** Compares as Semantic Versioning does, except that all pre-releases of one version count as equal. */
export function compareSemantic(one: string, other: string): number {
  const numbersOf = (version: string): number[] => {
    const [, major = 0, minor = 0, patch = 0, dash] = /(\d+)(?:\.(\d+))?(?:\.(\d+))?(-)?/.exec(version) ?? [];
    return [major, minor, patch, dash ? 0 : 1].map(Number);
  };
  const second = numbersOf(other);
  return numbersOf(one).reduce((order, number, index) => order || number - (second[index] ?? 0), 0);
}

export type Release = NamedVersion & NewerReleases;
