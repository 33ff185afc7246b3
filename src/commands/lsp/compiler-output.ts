import { stripVTControlCharacters } from 'node:util';
import type { DiagnosticSeverity } from 'vscode-languageserver-protocol';

export const SEVERITY = { error: 1, warning: 2, information: 3 } as const;

/** An error or a warning about a line of some file. Lines and columns count from 1. */
export interface CompilerMessage {
  readonly path: string;
  readonly line: number;
  readonly column?: number | undefined;
  /** The column counts characters, whatever their width. */
  readonly isByCharacter?: boolean;
  /** What the compiler has underlined: how many cells before the column, and how many from the column on. */
  readonly underline?: { readonly before: number; readonly length: number } | undefined;
  readonly severity: DiagnosticSeverity;
  readonly message: string;
  readonly code?: string;
}

/** The form of gcc, javac, Go and our own failures, as in `a.c:3:7: fatal error: b.h: No such file`. */
const PLACE_FIRST =
  /^(?<ours>shebang-run: )?(?<path>[^\s:][^:]*):(?<line>\d+)(?::(?<column>\d+))?: (?:fatal )?(?:(?<kind>error|warning|note): )?(?<text>.*)/;
/** The form of rustc: a line such as `error[E0308]: mismatched types`, and then a line such as ` --> a.rs:3:7`. */
const MESSAGE_FIRST =
  /^(?<kind>error|warning)(?:\[\w+\])?: (?<text>.*)\n *--> (?<path>.+):(?<line>\d+):(?<column>\d+)$/;
/** The marks below a quoted line, as in `  |  ~~~^~~~`. */
const UNDERLINE = /^[\s|_~-]*?(~*)(\^[\^~]*)/;

/** The errors and warnings in a compiler's output. */
export function readMessages(output: string): CompilerMessage[] {
  const lines = stripVTControlCharacters(output).split('\n');
  const messages: CompilerMessage[] = [];
  for (let index = 0; index < lines.length; ) {
    const found = readMessageFirst(lines, index) ?? readPlaceFirst(lines, index);
    if (found) messages.push(found.message);
    index = found?.next ?? index + 1;
  }
  return messages;
}

/** A message, and the index of the line at which to look for the next message. */
type Found = { message: CompilerMessage; next: number } | undefined;

function readMessageFirst(lines: readonly string[], index: number): Found {
  const {
    kind,
    text = '',
    path,
    line,
    column,
  } = MESSAGE_FIRST.exec(lines.slice(index, index + 2).join('\n'))?.groups ?? {};
  if (!path) return undefined;
  const place = { path, line: Number(line), column: Number(column), isByCharacter: true };
  const underline = findUnderline(lines, index + 2);
  return { message: { ...place, underline, severity: severityOf(kind), message: text }, next: index + 1 };
}

function readPlaceFirst(lines: readonly string[], index: number): Found {
  const [first = '', second = '', third = ''] = lines.slice(index, index + 3);
  const { ours, path, line, column, kind, text = '' } = PLACE_FIRST.exec(first)?.groups ?? {};
  if (!path || kind === 'note') return undefined;
  // javac quotes the line, puts a caret below it, and then gives indented details.
  const caret = /^\s*\^$/.test(third) ? third.length : undefined;
  let next = index + (caret ? 3 : 1);
  // The second line of one of our own failures is its advice.
  const details = ours ? [second] : [];
  while (!column && /^ +\S/.test(lines[next] ?? '')) details.push(lines[next++] ?? '');
  const message = {
    path,
    line: Number(line),
    column: caret ?? (Number(column) || undefined),
    isByCharacter: caret !== undefined,
    underline: findUnderline(lines, index + 1),
    severity: severityOf(kind),
    message: [text, ...details].join('\n'),
  };
  return { message, next };
}

/** Searches the source excerpt that starts at line `from`. A lone caret does not count, because it gives no length. */
function findUnderline(lines: readonly string[], from: number): CompilerMessage['underline'] {
  for (const line of lines.slice(from, from + 8)) {
    const [, before = '', rest] = UNDERLINE.exec(line) ?? [];
    if (rest) return before || rest.length > 1 ? { before: before.length, length: rest.length } : undefined;
    if (/^$|^(error|warning|note|help)\b|^[^\s:][^:]*:\d+:/.test(line)) break;
  }
  return undefined;
}

function severityOf(word: string | undefined): DiagnosticSeverity {
  return word === 'warning' ? SEVERITY.warning : SEVERITY.error;
}
