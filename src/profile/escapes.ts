import type { Escapes } from '../plan/command.ts';

const isPlain = (byte: number): boolean => /[\w ./-]/.test(String.fromCharCode(byte));
const digits = (byte: number, radix: number, width: number): string => byte.toString(radix).padStart(width, '0');

/**
 * Ways to escape text for a string literal. Each style returns a byte's escape, or undefined if the byte needs none.
 */
const STYLES = {
  c: (byte) => (isPlain(byte) || byte > 0x7f ? undefined : `\\${digits(byte, 8, 3)}`),
  decimal: (byte) => (isPlain(byte) ? undefined : `\\${digits(byte, 10, 3)}`),
  hex: (byte) => digits(byte, 16, 2),
  json: (byte) => (isPlain(byte) || byte > 0x7f ? undefined : `\\u${digits(byte, 16, 4)}`),
  sql: (byte) => (byte === 0x27 ? "''" : undefined),
} satisfies Record<string, (byte: number) => string | undefined>;

export const ESCAPE_STYLES: readonly string[] = Object.keys(STYLES);

export function escapesOfStyle(style: string): Escapes | undefined {
  const [, spell] = Object.entries(STYLES).find(([name]) => name === style) ?? [];
  if (!spell) return undefined;
  const escapes = new Map<number, string>();
  for (let byte = 1; byte <= 0xff; byte++) {
    const spelling = spell(byte);
    if (spelling !== undefined) escapes.set(byte, spelling);
  }
  return escapes;
}
