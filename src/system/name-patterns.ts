/**
 * Selects names of files or variables. `*` matches any text, and a pattern that starts with `!` excludes names. The
 * last pattern that matches a name decides. No pattern contains a slash. patterns.c gives the same answers.
 */
export type NamePatterns = readonly string[];

export function matcherOf(patterns: NamePatterns): (name: string) => boolean {
  const rules = patterns.map((pattern) => {
    const isWanted = !pattern.startsWith('!');
    const pieces = pattern.slice(isWanted ? 0 : 1).split('*');
    return { isWanted, shape: new RegExp(`^${pieces.map(escapeRegExp).join('.*')}$`, 's') };
  });
  return (name) => rules.findLast(({ shape }) => shape.test(name))?.isWanted ?? false;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/**
 * Turns one component of a glob into a pattern. The pattern may match more: `?`, `[...]` and `{...}` all become `*`.
 */
export function patternOfGlob(name: string): string {
  return name.replace(/\[.*\]|\{.*\}|\\.|\?|^!(?=.*[*?[{])/g, '*');
}
