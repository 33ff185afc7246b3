import { hasShebang, otherToolOfScript } from '../../../script/first-line.ts';
import type { Script } from '../../../script/read-script.ts';
import { splitQuoted } from '../../../system/words.ts';
import type { Declarations } from '../jbang/declarations.ts';
import type { Directive } from '../jbang/directives.ts';
import type { Annotation } from './annotations.ts';
import { type MaskedSource, maskSource } from './lexical.ts';

/** kscript's comments, each with the annotation that replaced it. */
const COMMENTS: Readonly<Record<string, Annotation['name']>> = {
  INCLUDE: 'Import',
  COMPILER_OPTS: 'CompilerOptions',
  KOTLIN_OPTS: 'KotlinOptions',
  ENTRY: 'EntryPoint',
};

const OWN_ANNOTATION =
  /^[ \t]*@file:(Include|DependsOnMaven|MavenRepository|(Compiler|Kotlin)Opts|KotlinOptions|EntryPoint)\b/m;

/**
 * A script that is run as `kscript FILE` needs no first line. Then only its annotations show that it is for kscript.
 */
export function isForKscript(script: Script): boolean {
  const tool = otherToolOfScript(script);
  if (tool || hasShebang(script)) return tool?.name === 'kscript';
  return OWN_ANNOTATION.test(maskSource(script.bytes.toString()).code);
}

/** kscript also takes a directive that is indented. */
export function unindentComments({ code, lineComments }: MaskedSource): string {
  const lines = code.split('\n');
  return lineComments
    .split('\n')
    .map((comment, index) => (lines[index]?.trim() ? comment : comment.trimStart()))
    .join('\n');
}

export function annotationOf({ path, line, name, value }: Directive): Annotation[] {
  const values = (value.match(/(?:'[^']*'|[^,])+/g) ?? []).map((piece) => piece.trim()).filter(Boolean);
  return COMMENTS[name] ? [{ path, line, name: COMMENTS[name], values, options: [], id: undefined }] : [];
}

/**
 * Removes each `-cp PATH` from the words, and adds its entries to `classPath`. Otherwise that option would replace the
 * class path that we give the compiler.
 */
export function takeClassPath(words: readonly string[], classPath: string[]): string[] {
  const isOption = (index: number): boolean => /^-(cp|classpath)$/.test(words[index] ?? '');
  classPath.push(...words.filter((_, index) => isOption(index - 1)).flatMap((path) => path.split(':')));
  return words.filter((_, index) => !isOption(index) && !isOption(index - 1));
}

/** Obeys KotlinOptions, whose values kscript passes to the `kotlin` command through a shell. */
export function addKotlinOptions(
  { path, line, values }: Annotation,
  declared: Declarations,
  classPath: string[],
): void {
  const words = values.flatMap((value) => splitQuoted(value));
  for (const word of takeClassPath(words, classPath)) {
    if (/^-[JD][^$`]+$/.test(word))
      declared.runtimeOptions.push({ path, line, value: word.startsWith('-J') ? splitQuoted(word.slice(2)) : [word] });
    else
      declared.warn({ path, line }, `${word} is ignored: only -cp, -J and -D options without a variable are supported`);
  }
}
