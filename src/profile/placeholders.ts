import { escapeBytes } from '../plan/command.ts';
import { Failure } from '../system/failure.ts';
import { ESCAPE_STYLES, escapesOfStyle } from './escapes.ts';

/** `{name}` or `{name:filter}`. Doubled braces, as in a Go template, and `${name}` are left alone. */
const PLACEHOLDER = /(?<![{$])\{([a-z]+)(?::([a-z]+))?\}/g;

export const FILTERS: readonly string[] = [...ESCAPE_STYLES, 'line'];

export type Values = Readonly<Record<string, string | undefined>>;

export function placeholdersIn(text: string): { name: string; filter: string | undefined }[] {
  return [...text.matchAll(PLACEHOLDER)].map(([, name = '', filter]) => ({ name, filter }));
}

/**
 * Replaces placeholders in one pass, so a value that looks like a placeholder is not expanded again. A placeholder with
 * no value is left as it is.
 */
export function fill(text: string, values: Values): string {
  return text.replace(PLACEHOLDER, (placeholder, name: string, filter?: string) => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    return value === undefined ? placeholder : applyFilter(value, filter);
  });
}

/** Fills in a command's words. The word `{options}` is replaced by all the options, each as a word. */
export function fillWords(words: readonly string[], values: Values, options: readonly string[]): string[] {
  return words.flatMap((word) => (word === '{options}' ? options : fill(word, values)));
}

function applyFilter(value: string, filter: string | undefined): string {
  if (filter === 'line' && /[\r\n]/.test(value)) {
    throw new Failure(
      `this language cannot take a line break in the path ${value}`,
      'Rename the script or its folder.',
    );
  }
  const escapes = filter === undefined ? undefined : escapesOfStyle(filter);
  return escapes ? escapeBytes(value, escapes).toString() : value;
}
