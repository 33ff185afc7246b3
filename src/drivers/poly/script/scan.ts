// The scanner for Standard ML. Texts are Latin-1, so that offsets count bytes, as the compiler's offsets do.

export interface Token {
  readonly text: string;
  readonly start: number;
  /** The brackets and the words such as `let` or `struct` that are open before this token, outermost first. */
  readonly within: readonly string[];
}

export interface ScannedText {
  readonly tokens: readonly Token[];
  /** The text ends within a comment or a bracket. */
  readonly isUnfinished: boolean;
}

/** The text up to a top-level semicolon, which is what Poly/ML compiles at a time. */
export interface Unit extends ScannedText {
  readonly start: number;
  readonly end: number;
}

/** The start of a comment; a string, as `"a\"b"`; a name, as `List.map`; a number; any other character. */
const TOKEN = /\(\*|"(?:[^"\\\n]|\\\s+\\|\\\^.|\\.)*"?|[A-Za-z'][\w'.]*|\d\w*|\S/g;
const OPENER = /^([([{]|let|local|struct|sig|abstype)$/;
const CLOSER = /^([)\]}]|end)$/;

/** The words that start a declaration. */
export const DECLARATION =
  /^(val|fun|type|datatype|abstype|exception|local|open|infixr?|nonfix|structure|signature|functor)$/;

/** Replaces a byte order mark and a `#!` line by spaces, so that no code moves. */
export function blankShebang(text: string): string {
  return text.replace(/^(\xEF\xBB\xBF)?(#!.*)?/, (line) => ' '.repeat(line.length));
}

export function scan(text: string): ScannedText {
  const pattern = new RegExp(TOKEN);
  const tokens: Token[] = [];
  let within: readonly string[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 0: word, index } = match;
    if (word === '(*') {
      const end = endOfComment(text, index);
      if (end === undefined) return { tokens, isUnfinished: true };
      pattern.lastIndex = end;
      continue;
    }
    tokens.push({ text: word, start: index, within });
    if (OPENER.test(word)) within = [...within, word];
    if (CLOSER.test(word)) within = within.slice(0, -1);
  }
  return { tokens, isUnfinished: within.length > 0 };
}

export function unitsOf(text: string): Unit[] {
  const { tokens, isUnfinished } = scan(text);
  const units: Unit[] = [];
  let [start, first] = [0, 0];
  for (const [index, token] of tokens.entries()) {
    if (token.text !== ';' || token.within.length > 0) continue;
    units.push({ tokens: tokens.slice(first, index), start, end: token.start, isUnfinished: false });
    [start, first] = [token.start + 1, index + 1];
  }
  return [...units, { tokens: tokens.slice(first), start, end: text.length, isUnfinished }];
}

/** The offset just past the comment that opens at `start`. Comments may be nested. */
function endOfComment(text: string, start: number): number | undefined {
  const brackets = /\(\*|\*\)/g;
  brackets.lastIndex = start;
  let depth = 0;
  for (let match = brackets.exec(text); match; match = brackets.exec(text)) {
    depth += match[0] === '(*' ? 1 : -1;
    if (depth === 0) return brackets.lastIndex;
  }
  return undefined;
}
