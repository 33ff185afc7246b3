import { isAbsolute } from 'node:path';
import { readIncludedFile } from '../../prepare/inputs/included-file.ts';
import { type Job, optionTexts } from '../../prepare/job.ts';
import type { Probe } from '../../system/probe.ts';
import type { M4Options } from './options.ts';

export interface PreludeFeatures {
  readonly arguments: boolean;
  readonly defn: boolean;
}

/** Matches `ARGC` and `ARG1`, and also a computed name such as `ARG$1`. */
const ARGUMENT = /(?<![A-Za-z_])ARGC?(?![A-Za-z_])/;
/**
 * Matches a `defn` whose operand could be a script argument: any operand except a quoted name that does not start with
 * ARG. Our defn takes three times as long as the builtin, so only scripts with a match get it.
 */
const OPEN_DEFN = /defn(?!\([`["'<{]+(?!ARG)\w+[\]'">}]+\))/;
/**
 * Captures the file's name only if it is quoted. Any other call, or a renaming of the builtin, matches without a name.
 */
const INCLUDE = /\b(?:m4_)?s?include(?:\([`["'<{]+([\w./+-]+)[\]'">}]+\)|(?=[^\w\s]))/g;

/**
 * The features that a script may use, judged by its text and its included files. If a file cannot be read ahead, every
 * feature is assumed to be used.
 */
export function findFeatures(options: M4Options, job: Job): PreludeFeatures {
  const texts = readAhead([job.script.bytes.toString(), ...optionTexts(job)], options, job);
  const usesArguments = !texts || texts.some((text) => ARGUMENT.test(text) || text.includes('esyscmd'));
  // Our defn is built on indir, which the traditional m4 lacks.
  const usesDefn = !options.isTraditional && (!texts || texts.some((text) => OPEN_DEFN.test(text)));
  return { arguments: usesArguments, defn: usesArguments && usesDefn };
}

/** Whether the files that m4 reads before the script may leave it with other quotes or comments. */
export function mayChangeSyntax(options: M4Options, job: Job): boolean {
  return options.reloadsState || (readAhead([], options, job)?.some((text) => /change(quote|com)/.test(text)) ?? true);
}

/**
 * The given texts, the files among the options, and all that they include. Undefined if any file cannot be read ahead.
 */
function readAhead(given: readonly string[], options: M4Options, { script, probe }: Job): string[] | undefined {
  const texts = [...given];
  // Every candidate in these folders is read, so the order of m4's search does not matter.
  const folders = ['.', ...options.folders, script.directory];
  const files = new Set([...options.files, ...texts.flatMap(includedBy)]);
  for (const file of files) {
    const found = file === undefined ? undefined : readEveryCandidate(file, folders, probe);
    // A command may make or change the file before it is included.
    if (!found || texts.some((earlier) => earlier.includes('syscmd'))) return undefined;
    texts.push(...found);
    for (const next of found.flatMap(includedBy)) files.add(next);
  }
  return texts;
}

function includedBy(text: string): (string | undefined)[] {
  return [...text.matchAll(INCLUDE)].map(([, file]) => file);
}

/** Undefined if no folder has the file, or if any candidate cannot be read ahead. */
function readEveryCandidate(file: string, folders: readonly string[], probe: Probe): string[] | undefined {
  const candidates = isAbsolute(file) ? [file] : folders.map((folder) => `${folder}/${file}`);
  const texts = candidates.filter((path) => probe.isFile(path)).map((path) => readIncludedFile(path, probe));
  return texts.length > 0 && texts.every((text) => text !== undefined) ? texts : undefined;
}
