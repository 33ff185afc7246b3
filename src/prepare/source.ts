import { basename } from 'node:path';
import { ensureFile } from '../cache/entries.ts';
import { fill } from '../profile/placeholders.ts';
import type { Profile } from '../profile/profile.ts';
import { hasShebang, withBlankShebang, withoutShebang } from '../script/first-line.ts';
import type { Script } from '../script/read-script.ts';
import type { Job } from './job.ts';

export type SourceRules = Pick<Profile, 'firstLine' | 'tolerates' | 'copyName'>;

/** A copy of the script for a compiler to read, placed among links to the real script's neighbours. */
export interface SourceCopy {
  readonly source: string;
  /** Arguments for the compiler, which come before all its other arguments. */
  readonly words: readonly string[];
  /** Replaces each path of a link beside the copy, wherever it occurs in a text, by the real path. */
  realPathOf(text: string): string;
  /** Where the compiler runs, in place of the script's folder. */
  readonly folder?: string;
  /** Called with the build's folder once the script is compiled. */
  finish?(build: string): void;
  remove?(): void;
}

/** The script as its language should read it. */
export function editFirstLine(script: Script, firstLine: Profile['firstLine']): Buffer {
  // Some interpreters fail on a shebang line without a newline.
  const isUnended = hasShebang(script) && !script.bytes.includes('\n');
  if (firstLine === 'keep' && !isUnended) return script.bytes;
  if (firstLine === 'keep' || firstLine === 'blank') return withBlankShebang(script);
  if (firstLine === 'drop') return withoutShebang(script);
  const values = { script: script.path, directory: script.directory, line: hasShebang(script) ? '2' : '1' };
  return Buffer.concat([Buffer.from(`${fill(firstLine.replace, values)}\n`), withoutShebang(script)]);
}

/**
 * The copy to make, or undefined if the real file will do. The real file is preferred, because error messages then show
 * its path, and its neighbours are found.
 */
export function neededCopy(script: Script, rules: SourceRules): { name: string; content: Buffer } | undefined {
  const content = editFirstLine(script, rules.firstLine);
  const isReadable =
    !script.isStream && !script.nixLines?.areHidden && script.quirks.every((quirk) => rules.tolerates.includes(quirk));
  if (isReadable && rules.copyName === undefined && content.equals(script.bytes)) return undefined;
  return { name: rules.copyName ?? basename(script.name), content };
}

/** The file that an interpreter should read. */
export async function placeSource({ script, probe }: Job, rules: SourceRules): Promise<string> {
  const copy = neededCopy(script, rules);
  return copy ? ensureFile(copy.name, copy.content, script.path, probe) : script.path;
}
