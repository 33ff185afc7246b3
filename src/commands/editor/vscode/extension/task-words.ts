/**
 * The words of a command in the form that task.sh reads, as in `:echo :a\0040b`. VS Code would expand `${...}`, and the
 * shell would split at white space, so those characters are written in octal, for `printf %b`.
 */
export function encodeForTask(words: readonly string[]): string {
  const inOctal = (char: string): string => `\\0${char.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return words.map((word) => `:${word.replace(/[\\$ \t\n]/g, inOctal)}`).join(' ');
}
