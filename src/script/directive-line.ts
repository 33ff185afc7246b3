/**
 * A JBang directive, from column 1: `//DEPS g:a:1`, `//CDS` or `//Q:CONFIG a=b`. A comment such as `//A point` or
 * `//TODO later` does not match. The pattern is here, and not in a driver, because the language server needs it too.
 */
export const DIRECTIVE_LINE = /^\/\/(?!TODO|FIXME|NOTE|XXX)(?<name>[A-Z]+:[A-Z_]+|[A-Z_]{3,})(?:[ \t](?<value>.*))?$/m;

export function isDirectiveLine(line: string): boolean {
  return DIRECTIVE_LINE.test(line);
}
