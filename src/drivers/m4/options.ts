/** What m4's options say, as far as the prelude depends on it. */
export interface M4Options {
  /** Those that m4 reads before the script. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** The macros that are defined or undefined. */
  readonly names: readonly string[];
  readonly isPrefixed: boolean;
  readonly isTraditional: boolean;
  readonly reloadsState: boolean;
}

/** Flags, then perhaps one letter that takes a value. That of -d is never the next word. */
const SHORT = /^-([^-BDFHILNRSTUWdlot]*)(?:d.*|([^-])(.*))?$/s;
const LONG = /^(--[^=]*)(?:=(.*))?$/s;
/** From the shortest spelling of a long option to its letter. */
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

export function readM4Options(words: readonly string[]): M4Options {
  const read: [letter: string, value: string][] = [];
  for (const rest = [...words]; rest.length > 0; ) {
    const word = rest.shift() ?? '';
    const [, long, assigned] = LONG.exec(word) ?? [];
    const [short, flags = '', valued, attached] = (word !== '-' && SHORT.exec(word)) || [];
    const meant = Object.entries(LETTERS).find(([start]) => long?.startsWith(start))?.[1];
    if (meant) read.push([meant, assigned ?? (/[GgP]/.test(meant) ? '' : (rest.shift() ?? ''))]);
    else if (!long && !short) read.push(['', word]);
    for (const flag of flags) read.push([flag, '']);
    if (valued) read.push([valued, attached || (rest.shift() ?? '')]);
  }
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
