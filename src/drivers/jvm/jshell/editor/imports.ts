import type { Diagnostic, TextEdit } from 'vscode-languageserver-protocol';
import { isDirectiveLine } from '../../../../script/directive-line.ts';
import { isHeaderLine } from '../../../../script/header.ts';
import { withoutComments } from './code.ts';

/** A shebang, or a comment that a shell runs, such as `///usr/bin/env jbang "$0" "$@" ; exit $?`. */
const FIRST_LINE = /^(#!|\/\/.*\$\{?0)/;
const IMPORT_OR_COMMAND = /^\s*(import\s[^;]*;?\s*)+$|^\s*\/(o|env|res)/;
const MISSING = /symbol: +(?:class|variable) (\S+)|package ([^\s.]+) does not exist|reference to (\S+) is ambiguous/;

/**
 * An import counts only for the lines below it, and only once its class is on the class path. So the import goes below
 * the header and directives, the last /env or /reset above its use, and the imports that follow them.
 */
export function importEdit(qualifiedName: string, text: string, lineOfUse: number): TextEdit {
  const lines = text.split('\n');
  const code = withoutComments(text.replace(/^\uFEFF/, ''))
    .split('\n')
    .slice(0, lineOfUse);
  let last = code.findLastIndex((line) => /^\s*\/(env|res)/.test(line));
  for (let index = last + 1; index < code.length; index++) {
    const [line = '', bare = ''] = [lines[index], code[index]];
    if (IMPORT_OR_COMMAND.test(bare) && !/\/\*(?!.*\*\/)/.test(line)) last = index;
    else if (bare.trim() !== '') break;
    else if (isHeadLine(line)) last = index;
  }
  // The import is added at the end of the line above, so that its edit cannot touch the completion's own edit.
  const at = { line: Math.max(0, last), character: lines[last]?.length ?? 0 };
  const statement = `import ${qualifiedName};`;
  return { range: { start: at, end: at }, newText: last < 0 ? `${statement}\n` : `\n${statement}` };
}

function isHeadLine(line: string): boolean {
  const withoutMark = line.replace(/^\uFEFF/, '');
  return FIRST_LINE.test(withoutMark) || isDirectiveLine(withoutMark) || isHeaderLine(line);
}

/** The name that an import could supply. */
export function missingNameOf({ message }: Diagnostic): string | undefined {
  return MISSING.exec(String(message))?.slice(1).find(Boolean);
}

/** The JDK's everyday classes and the script's libraries come before the likes of java.awt.List. */
export function rankOfClass(qualifiedName: string): number {
  if (
    /^(com\.sun|sun|jdk|javax|org\.(w3c|xml|ietf)|java\.(awt|beans|rmi|applet))\.|\.(internal|impl)\./.test(
      qualifiedName,
    )
  )
    return 2;
  return qualifiedName.startsWith('java.sql.') ? 1 : 0;
}
