import { isAbsolute, join } from 'node:path';
import { type Job, optionTexts } from '../../prepare/job.ts';
import type { Probe } from '../../system/probe.ts';
import { readIncludedFile } from '../wrapping/included-file.ts';

export interface Needs {
  readonly arguments: boolean;
  readonly defn: boolean;
}

/** Also where the number is computed, as in `ARG$1`. */
const ARGUMENT = /(?<![A-Za-z_])ARGC?(?![A-Za-z_])/;
/** Any use but one that spells out some other name. Our defn takes three times as long as the builtin. */
const OPEN_DEFN = /defn(?!\([`["'<{]+(?!ARG)\w+[\]'">}]+\))/;
/** The second form is an include whose file cannot be told, or the builtin being given another name. */
const INCLUDE = /\b(?:m4_)?s?include(?:\([`["'<{]*([\w./+-]+)[\]'">}]*\)|(?=[('\]]))/g;

/** What a script may use, to judge by its text and by the files that it includes. If one is out of reach, all. */
export function findNeeds(job: Job): Needs {
  const options = optionTexts(job);
  const operands = options.filter(
    (word, index) => !word.startsWith('-') && !/^-[IDUL]$/.test(options[index - 1] ?? ''),
  );
  const texts = [job.script.bytes.toString(), ...options];
  const files = new Set([...operands, ...texts.flatMap(includedBy)]);
  for (const file of files) {
    const text = file === undefined ? undefined : readOnPath(file, searchPath(job), job.probe);
    // A command may make or change the file before it is included.
    if (text === undefined || texts.some((earlier) => earlier.includes('syscmd')))
      return { arguments: true, defn: true };
    texts.push(text);
    for (const next of includedBy(text)) files.add(next);
  }
  const usesArguments = texts.some((text) => ARGUMENT.test(text) || text.includes('esyscmd'));
  return { arguments: usesArguments, defn: usesArguments && texts.some((text) => OPEN_DEFN.test(text)) };
}

function includedBy(text: string): (string | undefined)[] {
  return [...text.matchAll(INCLUDE)].map(([, file]) => file);
}

function searchPath(job: Job): string[] {
  const given = optionTexts(job).flatMap((word, index, words) =>
    words[index - 1] === '-I' ? word : (/^(?:-I|--include=)(.+)/.exec(word)?.[1] ?? []),
  );
  return ['.', job.script.directory, ...given, ...(job.probe.variable('M4PATH')?.split(':') ?? [])];
}

function readOnPath(file: string, folders: readonly string[], probe: Probe): string | undefined {
  const candidates = isAbsolute(file) ? [file] : folders.map((folder) => join(folder, file));
  const path = candidates.find((candidate) => probe.isFile(candidate));
  return path === undefined ? undefined : readIncludedFile(path, probe);
}
