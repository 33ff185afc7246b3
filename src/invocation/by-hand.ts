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

/** Returns the index of SCRIPT in a command line that a person typed. No word after SCRIPT is looked at. */
export function findScriptByHand(probe: Probe, languages: KnownLanguages): number {
  const { words } = probe.context;
  const [language] = wordsInEntryName(words[0] ?? '');
  if (language !== undefined) return findScriptAfterOptions(1, languages.syntaxOf(language), probe);
  let index = 1;
  while (LAUNCHER_OPTIONS.includes(words[index] ?? '')) index++;
  const word = words[index];
  if (word === undefined) throw noScript();
  if (word === '-') return index;
  if (word === '--') return findScriptAfterOptions(index, undefined, probe);
  if (word.startsWith('-')) throw new Failure(`unknown option ${word}`, `Usage: ${USAGE}`);
  if (!namesLanguage(word, index === words.length - 1, probe, languages)) return index;
  return findScriptAfterOptions(index + 1, languages.syntaxOf(word), probe);
}

/** Whether the first word is a language or an interpreter. Otherwise it is the script. */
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
  const index = syntax ? findScriptBySyntax(from, syntax, probe.context.words) : guessScript(from, probe);
  if (index === undefined) throw noScript();
  return index;
}

function findScriptBySyntax(from: number, syntax: OptionSyntax, words: readonly string[]): number | undefined {
  for (let index = from; index < words.length; index++) {
    const word = words[index] ?? '';
    if (endsOptions(words, index)) return index + 1;
    if (syntax.valueOptions.includes(word)) index++;
    else if (!isOption(word) && !syntax.operandExtensions.includes(extname(word))) return index;
  }
  return undefined;
}

/** Without a profile, a word that names no file may be an option's value, or a subcommand as in `deno run`. */
function guessScript(from: number, probe: Probe): number | undefined {
  const { words } = probe.context;
  const mayBeValue = (index: number): boolean => index > from && words[index - 1]?.startsWith('-') === true;
  let firstStream: number | undefined;
  let firstPlainWord: number | undefined;
  for (const [offset, word] of words.slice(from).entries()) {
    const index = from + offset;
    if (endsOptions(words, index)) return index + 1;
    if (isOption(word)) continue;
    if (probe.isFile(word)) return index;
    if (namesStream(word)) firstStream ??= index;
    const looksLikeScript = firstStream === index || /[./]/.test(word);
    if (looksLikeScript && !mayBeValue(index)) return firstStream ?? index;
    firstPlainWord ??= index;
  }
  return firstStream ?? firstPlainWord;
}

function endsOptions(words: readonly string[], index: number): boolean {
  return words[index] === '--' && index + 1 < words.length;
}

/** `{}` marks the script's place among an interpreter's options, and `-` alone is standard input. */
function isOption(word: string): boolean {
  return word === '{}' || (word.startsWith('-') && word !== '-');
}

function noScript(): Failure {
  return new Failure('no script given', `Usage: ${USAGE}`);
}
