/**
 * A directive of JBang, from column 1: `//DEPS g:a:1`, `//CDS` or `//Q:CONFIG a=b`. It is here, below the drivers,
 * because the language server needs it too.
 */
export const DIRECTIVE_LINE = /^\/\/(?<name>(?:[A-Z]+:)?[A-Z_]+)(?:[ \t](?<value>.*))?$/m;

export function isDirectiveLine(line: string): boolean {
  return DIRECTIVE_LINE.test(line);
}
