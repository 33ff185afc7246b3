import { basename } from 'node:path';
import type { Diagnostic, Range } from 'vscode-languageserver-protocol';
import type { CompilerMessage } from './compiler-output.ts';

/** A string, a character, a number or a name. */
const TOKEN = /^(?:"(?:\\.|[^"\\])*"|'(?:\\[^']+|\\'|[^'\\])'|`[^`]*`|\d[\w.]*\w|\.?[\p{L}\p{N}_$]+)/u;

/** A message about another file is shown on the line where the script first names that file, or else on line 1. */
export function toDiagnostic(
  reported: CompilerMessage,
  script: { readonly path: string; readonly text: string },
): Diagnostic {
  const { path, line, severity, message, code } = reported;
  const lines = script.text.split(/\r\n?|\n/);
  const common = { severity, source: 'shebang-run', ...(code && { code }) };
  // Go prints a path relative to its working directory.
  if (path === script.path || (!path.startsWith('/') && script.path.endsWith(`/${path.replace(/^(\.\.?\/)+/, '')}`)))
    return { ...common, message, range: rangeOf(lines, reported) };
  const naming = lines.findIndex((text) => text.includes(basename(path).replace(/\.(java|rs)$/, '')));
  return { ...common, message: `${path}:${line}: ${message}`, range: rangeOf(lines, { line: naming + 1 }) };
}

/**
 * A column that counts bytes or terminal cells is exact only if plain ASCII comes before it. Without an exact column,
 * the whole line is marked.
 */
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

/**
 * The start of a text that fills the given number of terminal cells. An East Asian character or an emoji takes two
 * cells.
 */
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
