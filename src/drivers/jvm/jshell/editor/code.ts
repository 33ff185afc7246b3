// Rough scans of a script that is being typed, and so may not parse.
import { NOT_CODE } from '../../source-text.ts';

export const WORD = /[\p{L}\p{N}_$]+/gu;

const COMMAND = /^[ \t]*\/[a-z].*/;
const SKIPPED = new RegExp(`${COMMAND.source}|${NOT_CODE.source}`, 'gm');
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

interface Bracket {
  readonly offset: number;
  readonly closer: string;
  commaCount: number;
}

/** The text with each comment turned into spaces, and each literal into quotation marks. Offsets and commands stay. */
export function withoutComments(text: string): string {
  return text.replace(SKIPPED, (token) =>
    COMMAND.test(token) ? token : token.replace(/[^\n]/g, /^["']/.test(token) ? '"' : ' '),
  );
}

export function isInCode(text: string, offset: number): boolean {
  const holds = ({ 0: token, index }: RegExpExecArray): boolean =>
    !COMMAND.test(token) && index < offset && offset < index + token.length + (token.startsWith('//') ? 1 : 0);
  return ![...text.matchAll(SKIPPED)].some(holds);
}

export function countWord(text: string, word: string): number {
  return (
    withoutComments(text)
      .match(WORD)
      ?.filter((found) => found === word).length ?? 0
  );
}

/**
 * The brackets that are open at the end of some code, and the brackets that were skipped, such as the `(` in `{ f( }`.
 */
function scanBrackets(code: string): { open: Bracket[]; skipped: Bracket[] } {
  const [open, skipped]: [Bracket[], Bracket[]] = [[], []];
  for (const { 0: token, index: offset } of code.matchAll(/[()[\]{},]/g)) {
    const [closer, inner] = [CLOSERS[token], open.at(-1)];
    const match = open.findLastIndex((bracket) => bracket.closer === token);
    if (closer) open.push({ offset, closer, commaCount: 0 });
    else if (match >= 0) skipped.push(...open.splice(match).slice(1));
    else if (token === ',' && inner) inner.commaCount++;
  }
  return { open, skipped };
}

/** The innermost call that is open at an offset. */
export function findCall(text: string, offset: number): Bracket | undefined {
  const inner = scanBrackets(withoutComments(text).slice(0, offset)).open.at(-1);
  return inner?.closer === ')' ? inner : undefined;
}

/**
 * Puts a `$` at the cursor, and closes the open brackets and the statement there. Otherwise the snippet would swallow
 * the lines below it, and their declarations would be lost.
 */
export function finishAt(text: string, cursor: number): string {
  const code = withoutComments(text);
  const { open, skipped } = scanBrackets(code);
  const around = scanBrackets(code.slice(0, cursor)).open;
  const isUnclosed = ({ offset }: Bracket): boolean => [...open, ...skipped].some((other) => other.offset === offset);
  // In `{ if (a) { |\n}` the scan pairs the `}` with the inner `{`, although the inner bracket is the one being typed.
  // So the unclosed brackets are only counted, and that many are closed from the inside.
  const unclosed = around.slice(around.length - around.filter(isUnclosed).length).reverse();
  const [rest = ''] = code.slice(cursor).split('\n', 1);
  const end = cursor + rest.replace(/[\s;]*$/, '').length;
  const isStatement = (around.at(-1 - unclosed.length)?.closer ?? '}') === '}';
  const goesOn = /[{},]$/.test(code.slice(cursor, end)) || /^\s*[;.{?:+&|]/.test(code.slice(end));
  const closers = unclosed.map(({ closer }) => (closer === '}' ? ';}' : closer)).join('');
  return `${text.slice(0, cursor)}$${text.slice(cursor, end)}${closers}${isStatement && !goesOn ? ';' : ''}${text.slice(end)}`;
}
