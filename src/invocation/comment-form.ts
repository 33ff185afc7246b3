import { attempt } from '../system/files.ts';
import { splitWords } from './split-words.ts';

// A first line that a compiler takes for a comment, and a shell for a command. The kernel refuses such a file, and
// the shell then runs it as its own script.

const COMMENT_FORM = /^\/\/+(?:usr\/)?bin\/env\s+(?:\S+\s+)*?(?:\S*\/)?shebang-run\s(.*?)"?\$\{?0\b/;
const SHELL_SYNTAX = /[$`\\*?~;&|<>(]/;

/** The language that such a line names. Its options are for the shell to expand, and arrive as typed words. */
export function languageOfCommentForm(line: string): string | undefined {
  return /^\s*(\w[\w+.-]*)\s/.exec(COMMENT_FORM.exec(line)?.[1] ?? '')?.[1];
}

/** The words that the shell will pass before the script, unless it takes a shell to tell. */
export function wordsOfCommentForm(line: string): string[] | undefined {
  const text = COMMENT_FORM.exec(line)?.[1];
  if (text === undefined || SHELL_SYNTAX.test(text)) return undefined;
  const words = attempt(() => splitWords(text, () => undefined));
  return words?.at(-1) === '--' ? words.slice(0, -1) : words;
}
