import { extname } from 'node:path';
import { Failure } from '../system/failure.ts';
import { attempt } from '../system/files.ts';
import { findProgram } from '../system/find-program.ts';
import type { Probe } from '../system/probe.ts';
import { isForOtherTool } from './other-tools.ts';
import { mentionsUs, wordsInEntryName } from './shebang-line.ts';
import { namesStream } from './streams.ts';

export const LAUNCHER_OPTIONS: readonly string[] = ['--drop-line', '--stdin'];
export const USAGE = 'shebang-run [OPTION...] [LANGUAGE [ITS OPTION...]] [--] SCRIPT [ARG...]';

/** Which words, besides those that start with a dash, are a language's options rather than SCRIPT. */
export interface OptionSyntax {
  /** Options that take the next word as their value. */
  readonly valueOptions: readonly string[];
  /** Extensions of files that are options by themselves, such as a database. */
  readonly operandExtensions: readonly string[];
}

/** What reading a command line needs to know about languages. */
export interface KnownLanguages {
  /** Undefined for an interpreter that has no profile. */
  syntaxOf(language: string): OptionSyntax | undefined;
  isKnownExtension(extension: string): boolean;
}

/** Finds SCRIPT in a command line that a person typed. No word after it is looked at. */
export function findScriptByHand(probe: Probe, languages: KnownLanguages): number {
  const { words } = probe.context;
  let [language] = wordsInEntryName(words[0] ?? '');
  let index = 1;
  if (language === undefined) {
    while (LAUNCHER_OPTIONS.includes(words[index] ?? '')) index++;
    const word = words[index];
    if (word === undefined) throw noScript();
    if (word === '-') return index;
    if (word !== '--') {
      if (word.startsWith('-')) throw new Failure(`unknown option ${word}`, `Usage: ${USAGE}`);
      if (!namesLanguage(word, index === words.length - 1, probe, languages)) return index;
      language = word;
      index++;
    }
  }
  return findScriptAfterOptions(index, language === undefined ? undefined : languages.syntaxOf(language), probe);
}

function namesLanguage(word: string, isLast: boolean, probe: Probe, languages: KnownLanguages): boolean {
  const isPath = word.includes('/');
  if (!isPath && languages.syntaxOf(word)) return true;
  if (isLast || languages.isKnownExtension(extname(word))) return false;
  if (namesStream(word)) return !isPath && isProgram(word, probe);
  if (!probe.isFile(word)) return !isPath || /\/s?bin\/[^/]+$/.test(word);
  probe.watch(word);
  return !mentionsUs(word) && !isForOtherTool(word) && isProgram(word, probe);
}

export function isProgram(word: string, probe: Probe): boolean {
  return attempt(() => findProgram([word], probe)) !== undefined;
}

function findScriptAfterOptions(from: number, syntax: OptionSyntax | undefined, probe: Probe): number {
  const { words } = probe.context;
  let firstStream: number | undefined;
  let firstPlainWord: number | undefined;
  for (let index = from; index < words.length; index++) {
    const word = words[index] ?? '';
    if (word === '--' && index + 1 < words.length) return index + 1;
    if (syntax?.valueOptions.includes(word)) index++;
    const isOption = word.startsWith('-') && word !== '-';
    if (isOption || word === '{}' || syntax?.operandExtensions.includes(extname(word))) continue;
    if (syntax || probe.isFile(word)) return index;
    // With no profile, a word that is no file may be a subcommand or an option's value, as in `deno run`.
    const followsOption = index > from && words[index - 1]?.startsWith('-');
    if (namesStream(word)) firstStream ??= index;
    if (!followsOption && (firstStream === index || /[./]/.test(word))) return firstStream ?? index;
    firstPlainWord ??= index;
  }
  const index = firstStream ?? firstPlainWord;
  if (index === undefined) throw noScript();
  return index;
}

function noScript(): Failure {
  return new Failure('no script given', `Usage: ${USAGE}`);
}
