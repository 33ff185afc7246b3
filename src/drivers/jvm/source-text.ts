import { readFileSync } from 'node:fs';
import { decode } from '../../invocation/decode.ts';
import { attempt } from '../../system/files.ts';
import type { Probe } from '../../system/probe.ts';

/** A source file of a script, or the script itself. */
export interface SourceText {
  readonly path: string;
  readonly text: string;
}

export function readSourceText(path: string, probe: Probe): SourceText | undefined {
  probe.watch(path);
  return attempt(() => ({ path, text: decode(readFileSync(path)).bytes.toString() }));
}

/** A comment, a literal or a shebang line. A text block or block comment may hold what only looks like code. */
export const NOT_CODE =
  /\/\/.*|"""(?:\\[\s\S]|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*[\s\S]*?\*\/|^#!.*/gm;

/** The text with a blank in place of each comment and literal. */
export function codeOf({ text }: SourceText): string {
  return text.replace(NOT_CODE, ' ');
}

export function packageOf(code: string): string {
  return /^\s*package\s+([\p{L}\p{N}_$.]+)\s*;/mu.exec(code)?.[1] ?? '';
}

export function declaredTypes(code: string): string[] {
  return [...code.matchAll(/(?<![.\w])(?:class|enum|interface|record)\s+([\p{L}\p{N}_$]+)/gu)].map(
    ([, name = '']) => name,
  );
}

/** The simple and dotted names in the code, such as `x` and `a.b.C`, without repeats. */
export function namesIn(code: string): string[] {
  return [...new Set(code.match(/[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*/gu))];
}

/** The string literals that are the first argument of a method whose name `methods` matches. */
export function literalsGivenTo(methods: string, { text }: SourceText): string[] {
  const calls = new RegExp(`\\b(?:${methods})\\(\\s*"([^"\\\\\\n]+)"|${NOT_CODE.source}`, 'gm');
  return [...text.matchAll(calls)].flatMap(([, literal]) => literal ?? []);
}
