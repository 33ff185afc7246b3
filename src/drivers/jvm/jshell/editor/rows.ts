// Reads the answers of Analyzer.java.
import type { Range } from 'vscode-languageserver-protocol';
import type { Pair } from '../../toolkit/exchange.ts';

export type Row = Readonly<Partial<Record<string, string>>>;

export interface Span {
  readonly path: string;
  readonly range: Range;
}

/** Each pair with the first key begins a row. */
export function rowsOf(answer: readonly Pair[], firstKey: string): Row[] {
  const rows: Record<string, string>[] = [];
  for (const [key, value] of answer) {
    if (key === firstKey) rows.push({});
    Object.assign(rows.at(-1) ?? {}, { [key]: value });
  }
  return rows;
}

/** As Source.java writes it. */
export function spanOf(text = ''): Span {
  const words = text.split(' ');
  const [line = 0, character = 0, lastLine = 0, end = 0] = words.slice(0, 4).map(Number);
  return {
    path: words.slice(4).join(' '),
    range: { start: { line, character }, end: { line: lastLine, character: end } },
  };
}
