export type Lookup = (name: string) => string | undefined;

export class SplitError extends Error {
  /** Where in the text the fault begins, from 0. */
  readonly offset: number;
  readonly advice: string;

  constructor(problem: string, offset: number, advice: string) {
    super(problem);
    this.offset = offset;
    this.advice = advice;
  }
}

const WHITESPACE = ' \t\n\r\v\f';
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const SELF_ESCAPES = '"#$\'\\';
const VARIABLE = /^\$\{([A-Za-z_][A-Za-z0-9_]*)\}/;

/** Splits text into words by the grammar of GNU `env -S`. */
// biome-ignore lint/complexity/noExcessiveCognitiveComplexity: a scanner with one branch for each rule of the grammar
export function splitWords(text: string, lookup: Lookup): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote: { mark: string; offset: number } | undefined;
  const append = (part: string): void => {
    word = (word ?? '') + part;
  };
  const endWord = (): void => {
    if (word !== undefined) words.push(word);
    word = undefined;
  };

  for (let offset = 0; offset < text.length; offset++) {
    const char = text.charAt(offset);
    const next = text.charAt(offset + 1);
    if (char === quote?.mark) {
      quote = undefined;
    } else if (quote?.mark === "'") {
      const isEscape = char === '\\' && (next === '\\' || next === "'");
      append(isEscape ? text.charAt(++offset) : char);
    } else if (char === '$') {
      const [reference, name] = readVariable(text, offset);
      const value = lookup(name);
      if (value !== undefined) append(value);
      offset += reference.length - 1;
    } else if (char === '\\') {
      if (next === 'c' && !quote) break;
      if (next === '_' && !quote) endWord();
      else append(readEscape(next, offset));
      offset++;
    } else if (quote) {
      append(char);
    } else if (char === '"' || char === "'") {
      quote = { mark: char, offset };
      append('');
    } else if (WHITESPACE.includes(char)) {
      endWord();
    } else if (char === '#' && word === undefined) {
      break;
    } else {
      append(char);
    }
  }
  if (quote) throw new SplitError(`unclosed ${quote.mark} quote`, quote.offset, `Add the closing ${quote.mark}.`);
  endWord();
  return words;
}

function readVariable(text: string, offset: number): [reference: string, name: string] {
  const [reference, name] = VARIABLE.exec(text.slice(offset)) ?? [];
  if (reference && name) return [reference, name];
  throw new SplitError('$ does not start a ${NAME}', offset, 'Write ${NAME} for a variable, or \\$ for a dollar sign.');
}

function readEscape(char: string, offset: number): string {
  if (char === '_') return ' ';
  if (char !== '' && SELF_ESCAPES.includes(char)) return char;
  const control = CONTROL_ESCAPES[char];
  if (control) return control;
  const problem = char === '' ? 'backslash at the end of the line' : `invalid escape \\${char}`;
  throw new SplitError(problem, offset, 'Write \\\\ for a backslash, and put a word with spaces in quotes.');
}
