/** A piece of a script: a dot command's words, or the tokens of one SQL statement, unquoted and in lower case. */
export type Statement = { readonly command: readonly string[] } | { readonly tokens: readonly string[] };

const SPACE_OR_COMMENT = /\s+|--.*|\/\*[\s\S]*?(?:\*\/|$)/y;
const SHELL_LINE = /(?<=^|\n)[.#].*/y;
const TOKEN = /'[^']*'?|"[^"]*"?|`[^`]*`?|\[[^\]]*\]?|[\w$:@\u0080-\uffff]+|[\s\S]/y;
const WORD = /'[^']*'?|"(?:\\.|[^"\\])*"?|\S+/g;

/** Splits a script roughly as the sqlite3 shell does, which is enough to find the names in it. */
export function* statementsOf(text: string): Generator<Statement> {
  let position = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    position += found?.length ?? 0;
    return found;
  };
  let tokens: string[] = [];
  while (position < text.length) {
    if (take(SPACE_OR_COMMENT)) continue;
    const line = tokens.length === 0 ? take(SHELL_LINE) : undefined;
    if (line?.startsWith('.')) yield { command: (line.match(WORD) ?? []).map(unquote) };
    if (line) continue;
    const token = take(TOKEN) ?? '';
    if (!endsStatement(token, text, position)) tokens.push(spell(token));
    else {
      yield { tokens };
      tokens = [];
    }
  }
  yield { tokens };
}

/** `go` or a slash, alone on its line, does what a semicolon does. */
function endsStatement(token: string, text: string, end: number): boolean {
  if (!/^(go|\/)$/i.test(token)) return token === ';';
  const lineEnd = text.indexOf('\n', end);
  return text.slice(text.lastIndexOf('\n', end - 1) + 1, lineEnd < 0 ? undefined : lineEnd).trim() === token;
}

/** Quoted text that is not a plain name keeps its quotes, so that `','` is not mistaken for a comma. */
function spell(token: string): string {
  return (/^['"`[]\w+.$/.test(token) ? token.slice(1, -1) : token).toLowerCase();
}

function unquote(word: string): string {
  return /^['"]/.test(word) ? word.slice(1, -1) : word;
}
