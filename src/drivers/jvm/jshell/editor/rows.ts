// Reads the answers of Analyzer.java.

import type { Range } from 'vscode-languageserver-protocol';
import type { Pair } from '../../toolkit/exchange.ts';
import type { PROBLEM_KINDS, Word } from '../../toolkit/protocol.ts';

/** The keys whose values are one of a few words. */
interface Choices {
  readonly problem: (typeof PROBLEM_KINDS)[number];
  readonly level: Word<'Level'>;
  readonly naming: Word<'Naming'>;
}

export type Row = { readonly [Key in Word<'Answer'>]?: Key extends keyof Choices ? Choices[Key] : string };

export interface Span {
  readonly path: string;
  readonly range: Range;
}

/** Each pair whose key is `firstKey` begins a row. Pairs before the first row are dropped. */
export function rowsOf(answer: readonly Pair[], firstKey: 'name' | 'problem'): Row[] {
  const rows: Row[] = [];
  for (const [key, value] of answer) {
    if (key === firstKey) rows.push({});
    Object.assign(rows.at(-1) ?? {}, { [key]: value });
  }
  return rows;
}

/** Reads `LINE COLUMN LAST_LINE END_COLUMN PATH`, as Source.java writes it. */
export function spanOf(text = ''): Span {
  const words = text.split(' ');
  const [line = 0, character = 0, lastLine = 0, end = 0] = words.slice(0, 4).map(Number);
  return {
    path: words.slice(4).join(' '),
    range: { start: { line, character }, end: { line: lastLine, character: end } },
  };
}
