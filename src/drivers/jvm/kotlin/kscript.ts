import { otherToolOfScript } from '../../../script/first-line.ts';
import type { Script } from '../../../script/read-script.ts';
import { splitQuoted } from '../../../system/words.ts';
import type { Declarations } from '../jbang/declarations.ts';
import type { Directive } from '../jbang/directives.ts';
import type { Annotation } from './annotations.ts';
import type { MaskedSource } from './lexical.ts';

/** kscript's comments, each with the annotation that replaced it. */
const COMMENTS: Readonly<Record<string, Annotation['name']>> = {
  INCLUDE: 'Import',
  COMPILER_OPTS: 'CompilerOptions',
  KOTLIN_OPTS: 'KotlinOptions',
  ENTRY: 'EntryPoint',
};

export function isForKscript(script: Script): boolean {
  return otherToolOfScript(script)?.name === 'kscript';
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

/** kscript has a shell pass these to the `kotlin` command. */
export function addKotlinOptions({ path, line, values }: Annotation, declared: Declarations): void {
  for (const word of values.flatMap((value) => splitQuoted(value))) {
    if (/^-[JD][^$`]+$/.test(word))
      declared.runtimeOptions.push({ path, line, value: word.startsWith('-J') ? splitQuoted(word.slice(2)) : [word] });
    else declared.warn({ path, line }, `${word} is ignored: only -J and -D options without a variable are supported`);
  }
}
