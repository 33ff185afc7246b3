/**
 * Says which names of files or variables are meant. `*` stands for any text, and a pattern that starts with `!` takes
 * names out again. The last that fits a name decides. None holds a slash. patterns.c gives the same answers.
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

/** One name of a glob as a pattern, which may mean a few names too many: `?`, `[...]` and `{...}` count as `*`. */
export function patternOfGlob(name: string): string {
  return name.replace(/\[.*\]|\{.*\}|\\.|\?|^!(?=.*[*?[{])/g, '*');
}
