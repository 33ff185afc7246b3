import { attempt } from '../system/files.ts';
import { splitWords } from './split-words.ts';

// The comment form is a first line that a compiler takes for a comment, and a shell for a command. The kernel refuses
// to execute such a file, and the shell then runs the file as a shell script.

/** Matches `///usr/bin/env shebang-run go -race "$0" "$@"; exit`. The group has the words before `$0`: `go -race `. */
const COMMENT_FORM = /^\/\/+(?:usr\/)?bin\/env\s+(?:\S+\s+)*?(?:\S*\/)?shebang-run\s(.*?)"?\$\{?0\b/;
const SHELL_SYNTAX = /[$`\\*?~;&|<>(]/;

/** The language that a line in the comment form names. The shell expands the options, which reach us as typed words. */
export function languageOfCommentForm(line: string): string | undefined {
  return /^\s*(\w[\w+.-]*)\s/.exec(COMMENT_FORM.exec(line)?.[1] ?? '')?.[1];
}

/** The words that the shell will pass before the script. Undefined if they use syntax that only a shell can expand. */
export function wordsOfCommentForm(line: string): string[] | undefined {
  const text = COMMENT_FORM.exec(line)?.[1];
  if (text === undefined || SHELL_SYNTAX.test(text)) return undefined;
  const words = attempt(() => splitWords(text, () => undefined));
  return words?.at(-1) === '--' ? words.slice(0, -1) : words;
}
