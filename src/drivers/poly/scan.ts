// Cuts Standard ML into what Poly/ML compiles at a time. Texts are Latin-1, so that an offset counts bytes.

export interface Token {
  readonly text: string;
  readonly start: number;
  /** No bracket, `let`, `struct` or the like is open around it. */
  readonly isTopLevel: boolean;
}

/** The text up to a top-level semicolon. */
export interface Unit {
  readonly tokens: readonly Token[];
  readonly start: number;
  readonly end: number;
  /** The file ends within a comment or a bracket. */
  readonly isUnfinished: boolean;
}

const TOKEN = /\(\*|"(?:[^"\\\n]|\\\s+\\|\\\^.|\\.)*"?|[A-Za-z'][\w'.]*|\d\w*|\S/g;
const OPENER = /^([([{]|let|local|struct|sig|abstype)$/;
const CLOSER = /^([)\]}]|end)$/;

export function unitsOf(text: string): Unit[] {
  const units: Unit[] = [];
  const pattern = new RegExp(TOKEN);
  let tokens: Token[] = [];
  let [start, depth] = [0, 0];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 0: word, index } = match;
    if (word === '(*') {
      const end = endOfComment(text, index);
      if (end === undefined) return [...units, { tokens, start, end: text.length, isUnfinished: true }];
      pattern.lastIndex = end;
    } else if (word === ';' && depth === 0) {
      units.push({ tokens, start, end: index, isUnfinished: false });
      [tokens, start] = [[], index + 1];
    } else {
      tokens.push({ text: word, start: index, isTopLevel: depth === 0 });
      depth = Math.max(0, depth + Number(OPENER.test(word)) - Number(CLOSER.test(word)));
    }
  }
  return [...units, { tokens, start, end: text.length, isUnfinished: depth > 0 }];
}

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
