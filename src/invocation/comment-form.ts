import { attempt } from '../system/files.ts';
import { splitWords } from './split-words.ts';

// A first line that a compiler takes for a comment, and a shell for a command. The kernel refuses such a file, and
// the shell then runs it as its own script.

const COMMENT_FORM = /^\/\/+(?:usr\/)?bin\/env\s+(?:\S+\s+)*?(?:\S*\/)?shebang-run\s(.*?)"?\$\{?0\b/;

export function spellCommentForm(language: string): string {
  return `///usr/bin/env shebang-run ${language} "$0" "$@"; exit`;
}

/** What stands between our name and `"$0"`, in the shell's syntax. Undefined for any other line. */
export function textOfCommentForm(line: string): string | undefined {
  return COMMENT_FORM.exec(line)?.[1]?.trim();
}

/** The words that the shell will pass before the script, unless it takes a shell to tell. */
export function wordsOfCommentForm(line: string): string[] | undefined {
  const text = textOfCommentForm(line);
  if (text === undefined || /[$`\\*?~;&|<>(]/.test(text)) return undefined;
  return attempt(() => splitWords(text, () => undefined))?.filter(
    (word, index, all) => word !== '--' || index < all.length - 1,
  );
}
