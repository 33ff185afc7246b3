// Positions and diagnostics in an editor's text, for our own backends.
import { basename } from 'node:path';
import type { Diagnostic, Position, Range } from 'vscode-languageserver-protocol';

/** The text in an editor, with LF line ends. */
export interface EditedText {
  readonly path: string;
  readonly text: string;
}

interface Problem {
  readonly path: string;
  readonly range: Range;
  readonly isError: boolean;
  readonly message: string;
}

export function offsetOf(text: string, { line, character }: Position): number {
  const lines = text.split('\n', line + 1);
  const last = lines.length > line ? (lines.pop() ?? '').slice(0, character) : undefined;
  return [...lines, ...(last === undefined ? [] : [last])].join('\n').length;
}

export function positionOf(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
}

export function contains({ start, end }: Range, { line, character }: Position): boolean {
  return (line - start.line || character - start.character) >= 0 && (line - end.line || character - end.character) <= 0;
}

/** A problem in another file is shown on the line where the script first names that file, or else on line 1. */
export function diagnosticOf({ path, range, isError, message }: Problem, script: EditedText): Diagnostic {
  const common = { severity: isError ? 1 : 2, source: 'shebang-run' } as const;
  const { text } = script;
  if (path !== script.path) {
    const name = basename(path).replace(/(?<=.)\.\w+$/, '');
    const naming = text.search(new RegExp(`(?<=["/ ])${name.replace(/[^\p{L}\p{N}]/gu, '.')}(?=[."\\s]|$)`, 'u'));
    const { line } = positionOf(text, Math.max(0, naming));
    const whole = { start: { line, character: 0 }, end: { line, character: text.split('\n')[line]?.length ?? 0 } };
    return { ...common, range: whole, message: `${path}:${range.start.line + 1}: ${message}` };
  }
  const [start, end] = [offsetOf(text, range.start), offsetOf(text, range.end)];
  if (text.slice(start, end).trim() !== '') return { ...common, range, message };
  // An editor would not show an empty range. So the range takes the token that starts there, or else the previous
  // token.
  const next = /^([\p{L}\p{N}_$]+|".*|\S)/u.exec(text.slice(start, start + 200))?.[0] ?? '';
  const last = next ? start + next.length : text.slice(0, start).trimEnd().length;
  const token = next || (/([\p{L}\p{N}_$]+|.)$/u.exec(text.slice(Math.max(0, last - 200), last))?.[0] ?? '');
  return { ...common, range: { start: positionOf(text, last - token.length), end: positionOf(text, last) }, message };
}
