/**
 * One piece of a command. In its template, `%v` expands to an argument of the script, `%e` to that argument escaped,
 * `%n` to its position, `%c` to the number of arguments, `%f` to the path of the document, and `%%` to `%`.
 */
export interface CommandPart {
  /** A variable's template is `NAME=value`. The document is a nameless temporary file, which is made for each run. */
  readonly into: 'word' | 'variable' | 'document';
  readonly isPerArgument: boolean;
  readonly template: string;
}

/** A limit on the characters of the script's arguments, and the message for an argument that breaks the limit. */
export interface ArgumentLimit {
  /** The only characters allowed. Empty if any valid UTF-8 is allowed. */
  readonly allowed: string;
  readonly message: string;
}

/** What to execute, for any arguments that the script may be given. */
export interface Command {
  readonly program: string;
  /** The first word is argv[0]. */
  readonly parts: readonly CommandPart[];
  /** What `%e` puts in place of a byte. */
  readonly escapes: Escapes;
  readonly argumentLimits: readonly ArgumentLimit[];
  readonly stdinFile?: string;
}

export type Escapes = ReadonlyMap<number, string>;

/** Escapes text so that a template reproduces it unchanged. */
export function verbatim(text: string): string {
  return text.replaceAll('%', '%%');
}

export function once(into: CommandPart['into'], template: string): CommandPart {
  return { into, isPerArgument: false, template };
}

export function perArgument(into: CommandPart['into'], template: string): CommandPart {
  return { into, isPerArgument: true, template };
}

function fixedWords(words: readonly string[]): CommandPart[] {
  return words.map((word) => once('word', verbatim(word)));
}

export function fixedVariables(variables: Readonly<Record<string, string>>): CommandPart[] {
  return Object.entries(variables).map(([name, value]) => once('variable', verbatim(`${name}=${value}`)));
}

/** The usual case: some fixed words, then the script's arguments as they are. */
export function plainCommand(program: string, words: readonly string[]): Command {
  const parts = [...fixedWords([program, ...words]), perArgument('word', '%v')];
  return { program, parts, escapes: new Map(), argumentLimits: [] };
}

export function escapeBytes(text: string, escapes: Escapes): Buffer {
  const asLatin1 = (bytes: string): string => Buffer.from(bytes).toString('latin1');
  const escaped = asLatin1(text).replace(/./gs, (char) => {
    const replacement = escapes.get(char.charCodeAt(0));
    return replacement === undefined ? char : asLatin1(replacement);
  });
  return Buffer.from(escaped, 'latin1');
}
