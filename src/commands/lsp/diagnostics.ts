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
  /** What the compiler has underlined: how many cells before the column, and how many from it on. */
  readonly underline?: { readonly before: number; readonly length: number } | undefined;
  readonly severity: DiagnosticSeverity;
  readonly message: string;
  readonly code?: string;
}

/** As gcc, javac, Go and we ourselves write it. */
const PLACE_FIRST = /^(shebang-run: )?([^\s:][^:]*):(\d+)(?::(\d+))?: (?:fatal )?(?:(error|warning|note): )?(.*)/;
/** As rustc writes it, over two lines. */
const MESSAGE_FIRST = /^(error|warning)(?:\[\w+\])?: (.*)\n *--> (.+):(\d+):(\d+)$/;
/** Below a quoted line, as in `  |  ~~~^~~~`. */
const UNDERLINE = /^[\s|_~-]*?(~*)(\^[\^~]*)/;
/** A string, a character, a number or a name. */
const TOKEN = /^(?:"(?:\\.|[^"\\])*"|'(?:\\[^']+|\\'|[^'\\])'|`[^`]*`|\d[\w.]*\w|\.?[\p{L}\p{N}_$]+)/u;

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
        underline: findUnderline(lines, index + 2),
        severity: severityOf(level),
        message: title,
      });
      continue;
    }
    const [, ours, path, number, column, kind, message = ''] = PLACE_FIRST.exec(line) ?? [];
    if (!path || kind === 'note') continue;
    const underline = findUnderline(lines, index + 1);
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
      underline,
      severity: severityOf(kind),
      message: [message, ...details].join('\n'),
    });
  }
  return messages;
}

/** In the excerpt that starts at `from`. A lone caret says nothing of the length. */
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
function rangeOf(lines: readonly string[], place: Partial<CompilerMessage> & { line: number }): Range {
  const { column = Number.POSITIVE_INFINITY, isByCharacter, underline } = place;
  const line = Math.max(0, Math.min(place.line, lines.length) - 1);
  const text = lines[line] ?? '';
  const before = [...text].slice(0, column - 1).join('');
  const isExact = before !== text && (isByCharacter || /^[ -~]*$/.test(before));
  const between = (start: number, end: number): Range => ({
    start: { line, character: Math.max(0, start) },
    end: { line, character: Math.min(end, text.length) },
  });
  if (!isExact) return between(text.search(/\S/), text.length);
  const token = TOKEN.exec(text.slice(before.length))?.[0].length ?? 1;
  if (!underline) return between(before.length, before.length + token);
  const underlined = takeCells(text.slice(before.length), underline.length);
  return between(before.length - underline.before, before.length + underlined.length);
}

/** The start of a text that fills so many cells of a terminal, where East Asian characters and emoji take two. */
function takeCells(text: string, cells: number): string {
  let left = cells;
  const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/u;
  return [...text]
    .filter((character) => {
      const fits = left > 0;
      left -= wide.test(character) ? 2 : 1;
      return fits;
    })
    .join('');
}
