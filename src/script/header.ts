import { languageOfCommentForm } from '../invocation/comment-form.ts';
import { MOST_HEAD_BYTES, offsetAfterInterpreter, offsetAfterOurName } from '../invocation/shebang-line.ts';
import { SplitError, splitWords } from '../invocation/split-words.ts';
import type { Probe } from '../system/probe.ts';
import { hasShebang, withoutShebang } from './first-line.ts';
import type { Script } from './read-script.ts';
import { LocatedFailure, type Word } from './word.ts';

/**
 * The start of a header line, such as `// shebang-run:` or `(* shebang-run:`. The group is the comment's opener: any
 * ASCII punctuation, or `dnl`, because m4 copies its `#` comments to the output.
 */
const MARKER = /^\s*([!-/:-@[-`{-~]*(?:\s+[!-/:-@[-`{-~]+)*|dnl)\s*shebang-run:/;

const COMMENT_BRACKETS: readonly (readonly [opener: string, closer: string])[] = [
  ['(*', '*)'],
  ['/*', '*/'],
  ['{-', '-}'],
  ['<!--', '-->'],
  ['--[[', ']]'],
  ['#|', '|#'],
  ['#=', '=#'],
  ['<#', '#>'],
  ['(', ')'],
  ['{', '}'],
  ['"', '"'],
];

export function isHeaderLine(line: string): boolean {
  return MARKER.test(line);
}

/**
 * The words that a script gives shebang-run: one list for line 1, and one for each header line. `isStartedByKernel`
 * means that line 1 started us, although it does not name shebang-run.
 */
export function readOptionLines(script: Script, isStartedByKernel: boolean, probe: Probe): Word[][] {
  const lookup = (name: string): string | undefined =>
    name === 'SCRIPT_DIR' ? script.directory : probe.variable(name);
  const split = (text: string, offset: number, line: number): Word[] => {
    try {
      return splitWords(text.slice(offset), lookup).map((word) => ({ text: word, line }));
    } catch (error) {
      if (!(error instanceof SplitError)) throw error;
      const column = [...text.slice(0, offset + error.offset)].length + 1;
      throw new LocatedFailure({ path: script.path, line, column }, error.message, error.advice);
    }
  };

  const splitShebang = (text: string): Word[] => {
    const offset = offsetAfterOurName(text) ?? (isStartedByKernel ? offsetAfterInterpreter(text) : undefined);
    return offset === undefined ? [] : split(text, offset, 1);
  };

  return readHeadLines(script).map((text, index) => {
    if (index === 0 && hasShebang(script)) return splitShebang(text);
    const language = index === 0 ? languageOfCommentForm(text) : undefined;
    if (language !== undefined) return [{ text: language, line: 1 }];
    const [marker, opener = ''] = MARKER.exec(text) ?? [];
    return marker === undefined ? [] : split(withoutCloser(text, opener), marker.length, index + 1);
  });
}

/** Line 1 and the header lines that follow it directly. */
export function readHeadLines(script: Script): string[] {
  const lines = script.bytes.toString('utf8', 0, MOST_HEAD_BYTES * 2).split('\n');
  const end = lines.findIndex((line, index) => index > 0 && !isHeaderLine(line));
  const head = end < 0 ? lines : lines.slice(0, end);
  const ours = head.filter((line, index) => isHeaderLine(line) || (index === 0 && hasShebang(script)));
  if (Buffer.byteLength(ours.join('\n')) > MOST_HEAD_BYTES) {
    const problem = 'line 1 and the header lines are longer than 64 KiB together';
    throw new LocatedFailure({ path: script.path, line: 1 }, problem, 'Shorten them, or move options to a variable.');
  }
  return head;
}

function withoutCloser(text: string, opener: string): string {
  const [, closer] = COMMENT_BRACKETS.find(([known]) => opener.startsWith(known)) ?? [];
  const trimmed = text.trimEnd();
  if (closer === undefined || !trimmed.endsWith(closer)) return text;
  // An extra star, as in `/** ... **/`, is part of the closer only if white space separates it from the last word.
  return trimmed.slice(0, -closer.length).replace(/\s\*+$/, '');
}

/** Whether there is anything in a script besides line 1 and the header. */
export function hasCode(script: Script): boolean {
  const lines = withoutShebang(script).toString('latin1').matchAll(/\S.*/g);
  for (const [line] of lines) if (!isHeaderLine(line)) return true;
  return false;
}
