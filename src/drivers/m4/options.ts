/** What m4's options say, as far as the prelude depends on it. */
export interface M4Options {
  /** The files that m4 reads before the script. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** The macros that are defined or undefined. */
  readonly names: readonly string[];
  readonly isPrefixed: boolean;
  readonly isTraditional: boolean;
  readonly reloadsState: boolean;
}

/**
 * Matches flags, then at most one letter that takes a value, as in `-PDname`. -d never takes the next word as its
 * value.
 */
const SHORT = /^-([^-BDFHILNRSTUWdlot]*)(?:d.*|([^-])(.*))?$/s;
const LONG = /^(--[^=]*)(?:=(.*))?$/s;
/** Maps the shortest abbreviation of each long option to its letter. */
const LETTERS = {
  '--def': 'D',
  '--u': 'U',
  '--inc': 'I',
  '--r': 'R',
  '--fr': 'F',
  '--n': 'L',
  '--a': 'l',
  '--trac': 't',
  '--trad': 'G',
  '--gn': 'g',
  '--p': 'P',
};

/** The letter is empty for a file. */
type Option = [letter: string, value: string];

export function readM4Options(words: readonly string[]): M4Options {
  const read: Option[] = [];
  for (const rest = [...words]; rest.length > 0; ) read.push(...takeOptions(rest));
  const valuesOf = (letter: string): string[] => read.flatMap(([given, value]) => (given === letter ? [value] : []));
  return {
    files: valuesOf(''),
    folders: valuesOf('I'),
    names: [...valuesOf('D'), ...valuesOf('U')].map((value) => value.replace(/=.*/s, '')),
    isPrefixed: valuesOf('P').length > 0,
    isTraditional: read.findLast(([letter]) => /[Gg]/.test(letter))?.[0] === 'G',
    reloadsState: valuesOf('R').length > 0,
  };
}

/** Removes one word from `rest`, and the next word if that is the option's value. `-PDx` holds several options. */
function takeOptions(rest: string[]): Option[] {
  const next = (): string => rest.shift() ?? '';
  const word = next();
  const [, long, assigned] = LONG.exec(word) ?? [];
  if (long) {
    const letter = Object.entries(LETTERS).find(([start]) => long.startsWith(start))?.[1];
    return letter ? [[letter, assigned ?? (/[GgP]/.test(letter) ? '' : next())]] : [];
  }
  const [short, flags = '', valued, attached] = (word !== '-' && SHORT.exec(word)) || [];
  if (!short) return [['', word]];
  const options = [...flags].map((flag): Option => [flag, '']);
  return valued ? [...options, [valued, attached || next()]] : options;
}
