import { basename } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Diagnostic, DiagnosticSeverity, Range } from 'vscode-languageserver-protocol';

export const SEVERITY = { error: 1, warning: 2, information: 3 } as const;

/** Something that is said about a line of some file. Lines and columns count from 1. */
export interface CompilerMessage {
  readonly path: string;
  readonly line: number;
  readonly column?: number | undefined;
  /** The column counts characters, whatever their width. */
  readonly isByCharacter?: boolean;
  readonly severity: DiagnosticSeverity;
  readonly message: string;
  readonly code?: string;
}

/** As gcc, javac, Go and we ourselves write it. */
const PLACE_FIRST = /^(shebang-run: )?([^\s:][^:]*):(\d+)(?::(\d+))?: (?:fatal )?(?:(error|warning|note): )?(.*)/;
/** As rustc writes it, over two lines. */
const MESSAGE_FIRST = /^(error|warning)(?:\[\w+\])?: (.*)\n *--> (.+):(\d+):(\d+)$/;

/** The errors and warnings in a compiler's output. */
export function readMessages(output: string): CompilerMessage[] {
  const lines = stripVTControlCharacters(output).split('\n');
  const messages: CompilerMessage[] = [];
  for (let index = 0; index < lines.length; index++) {
    const [line = '', next = '', third = ''] = lines.slice(index, index + 3);
    const [, level, title = '', file, ...place] = MESSAGE_FIRST.exec(`${line}\n${next}`) ?? [];
    if (file) {
      messages.push({
        path: file,
        line: Number(place[0]),
        column: Number(place[1]),
        isByCharacter: true,
        severity: severityOf(level),
        message: title,
      });
      continue;
    }
    const [, ours, path, number, column, kind, message = ''] = PLACE_FIRST.exec(line) ?? [];
    if (!path || kind === 'note') continue;
    // javac quotes the line, points into it, and then gives details. Our own failures go on with advice.
    const caret = /^\s*\^$/.test(third) ? third.length : undefined;
    if (caret) index += 2;
    const details = ours ? [next] : [];
    while (!column && /^ +\S/.test(lines[index + 1] ?? '')) details.push(lines[++index] ?? '');
    messages.push({
      path,
      line: Number(number),
      column: caret ?? (Number(column) || undefined),
      isByCharacter: caret !== undefined,
      severity: severityOf(kind),
      message: [message, ...details].join('\n'),
    });
  }
  return messages;
}

function severityOf(word: string | undefined): DiagnosticSeverity {
  return word === 'warning' ? SEVERITY.warning : SEVERITY.error;
}

/** A message about another file stands where the script first names that file, else on line 1. */
export function toDiagnostic(
  reported: CompilerMessage,
  script: { readonly path: string; readonly text: string },
): Diagnostic {
  const { path, line, severity, message, code } = reported;
  const lines = script.text.split(/\r\n?|\n/);
  const common = { severity, source: 'shebang-run', ...(code && { code }) };
  // Go shortens a path to one from its working directory.
  if (path === script.path || (!path.startsWith('/') && script.path.endsWith(`/${path.replace(/^(\.\.?\/)+/, '')}`)))
    return { ...common, message, range: rangeOf(lines, reported) };
  const naming = lines.findIndex((text) => text.includes(basename(path).replace(/\.(java|rs)$/, '')));
  return { ...common, message: `${path}:${line}: ${message}`, range: rangeOf(lines, { line: naming + 1 }) };
}

/** Other columns count bytes or cells, which can be trusted only in plain ASCII. Else the whole line is marked. */
function rangeOf(lines: readonly string[], place: Pick<CompilerMessage, 'line' | 'column' | 'isByCharacter'>): Range {
  const { column = Number.POSITIVE_INFINITY, isByCharacter } = place;
  const line = Math.max(0, Math.min(place.line, lines.length) - 1);
  const text = lines[line] ?? '';
  const before = [...text].slice(0, column - 1).join('');
  const isExact = before !== text && (isByCharacter || /^[ -~]*$/.test(before));
  const start = isExact ? before.length : Math.max(0, text.search(/\S/));
  const length = isExact ? (/^\.?[\p{L}\p{N}_$]+/u.exec(text.slice(start))?.[0].length ?? 1) : text.length - start;
  return { start: { line, character: start }, end: { line, character: start + length } };
}
