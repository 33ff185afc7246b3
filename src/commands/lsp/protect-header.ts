import type { TextEdit } from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isDirectiveLine } from '../../script/directive-line.ts';
import { isHeaderLine } from '../../script/header.ts';

const FIRST_LINE = /^(#!(?!\[)|\/\/.*\$\{?0)/;

/**
 * The server sees line 1 and the header masked, or as plain comments. So text that it would insert there, such as an
 * import, is moved below those lines, and an edit that would change them is dropped.
 */
export function protectHeader(edits: readonly TextEdit[], text: string, masked: string): TextEdit[] {
  const below = { line: countHeadLines(text, masked), character: 0 };
  const seen = TextDocument.create('', '', 0, masked);
  return edits.flatMap((edit) => {
    const { start, end } = edit.range;
    if (start.line >= below.line) return edit;
    const reachesBelow = end.line >= below.line;
    // A server may replace a whole range, and repeat the unchanged part in its new text.
    const repeated = seen.getText({ start, end: reachesBelow ? below : end });
    if (!edit.newText.includes(repeated)) return [];
    const added = edit.newText.replace(repeated, '');
    if (reachesBelow) return { range: { start: below, end }, newText: added };
    return { range: { start: below, end: below }, newText: added.replace(/^\r?\n/, '').replace(/[^\n]$/, '$&\n') };
  });
}

function countHeadLines(text: string, masked: string): number {
  const [lines, seen] = [text.split(/\r?\n/), masked.split(/\r?\n/)];
  const lastMasked = lines.findLastIndex((line, index) => line !== seen[index]);
  const isHead = (line: string, index: number): boolean =>
    index <= lastMasked || isHeaderLine(line) || isDirectiveLine(line) || (index === 0 && FIRST_LINE.test(line));
  const end = lines.findIndex((line, index) => !isHead(line, index));
  return end < 0 ? lines.length : end;
}
