import { quote } from 'shell-quote';

/** An option, with its value if that is a word of its own. */
export type Option = readonly [name: string, ...value: string[]];

/**
 * Splits text at blanks, as most tools read a list of options, and removes the quoting. `marks` has the tool's
 * quotation marks, and a backslash if the tool uses backslash escapes. A quotation mark that is never closed is plain
 * text.
 */
export function splitQuoted(text: string, marks = `"'`): string[] {
  const forms = [...marks].map((mark) => (mark === '\\' ? '\\\\.' : `${mark}[^${mark}]*${mark}`)).join('|');
  const unquote = (piece: string): string => piece.slice(1, piece.startsWith('\\') ? undefined : -1);
  const words = text.match(new RegExp(`(?:${forms}|[^ \\t\\r\\n])+`, 'gs')) ?? [];
  return words.map((word) => word.replace(new RegExp(forms, 'gs'), unquote));
}

export function groupOptions(words: readonly string[], takesValue: (name: string) => boolean): Option[] {
  const options: Option[] = [];
  for (const rest = [...words]; rest[0] !== undefined; ) {
    const [name = '', ...value] = rest.splice(0, takesValue(rest[0]) ? 2 : 1);
    options.push([name, ...value]);
  }
  return options;
}

/** The values of an option that is written as `--name value` or `--name=value`. */
export function optionValues(words: readonly string[], ...names: readonly string[]): string[] {
  return words.flatMap((word, index) => {
    const name = names.find((known) => word.startsWith(`${known}=`));
    return name ? word.slice(name.length + 1) : names.includes(word) ? (words[index + 1] ?? []) : [];
  });
}

/** Words as a person could paste them into a shell. */
export function shellWords(...words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : quote([word]))).join(' ');
}
