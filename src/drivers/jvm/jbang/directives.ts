import { DIRECTIVE_LINE } from '../../../script/directive-line.ts';
import type { SourceLine } from '../../../script/warning.ts';
import { NOT_CODE, type SourceText } from '../source-text.ts';

/** `//NAME VALUE`, from column 1. */
export interface Directive extends SourceLine {
  readonly name: string;
  readonly value: string;
}

/** Groovy's `@Grab(` and `@GrabResolver(`, which JBang also reads. */
const GRAB = /@(?<annotation>Grab(?:Resolver)?)\(/;
const TOKEN = new RegExp(`${DIRECTIVE_LINE.source}|${GRAB.source}|${NOT_CODE.source}`, 'gm');
/**
 * A value in double quotes, in single quotes or bare. A comma ends a bare value, except in a range or a glob, such as
 * `[1,2)` or `*.{a,b}`.
 */
const LISTED = /"([^"]*)"|'([^']*)'|((?:[[({][^\s\])}]*[\])}]|[^\s,;"'])+)/g;

/** A line inside a block comment or a text block is not a directive. A trailing `// comment` is no part of a value. */
export function readDirectives({ path, text }: SourceText): Directive[] {
  const directives: Directive[] = [];
  let [line, counted] = [1, 0];
  for (const { groups, index } of text.matchAll(TOKEN)) {
    const { name, value = '', annotation } = groups ?? {};
    if (name === undefined && annotation === undefined) continue;
    line += text.slice(counted, index).split('\n').length - 1;
    counted = index;
    directives.push({ path, line, name: name ?? `@${annotation}`, value: value.replace(/(^|\s)\/\/.*/, '').trim() });
  }
  return directives;
}

/** The values of DEPS, FILES, SOURCES or REPOS. */
export function splitList(value: string): string[] {
  return [...value.matchAll(LISTED)].map(([, double, single, plain]) => double ?? single ?? plain ?? '');
}
