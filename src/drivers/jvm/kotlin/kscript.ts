import { toolOf } from '../../../script/first-line.ts';
import type { Script } from '../../../script/read-script.ts';
import { LocatedFailure } from '../../../script/word.ts';
import type { SourceText } from '../source-text.ts';
import type { MaskedSource } from './lexical.ts';

/** What only kscript knows, each with the form that does the same here. */
const FORMS: readonly (readonly [names: string, instead: string])[] = [
  ['@file:Include|//INCLUDE', '@file:Import("FILE")'],
  ['@file:DependsOnMaven', '@file:DependsOn("group:artifact:version")'],
  ['@file:MavenRepository', '@file:Repository("URL")'],
  ['@file:CompilerOpts|//COMPILER_OPTS', '@file:CompilerOptions("OPTION")'],
  ['@file:KotlinOpt(?:ion)?s|//KOTLIN_OPTS', '//RUNTIME_OPTIONS with the options of the JVM'],
  ['@file:EntryPoint|//ENTRY', '//MAIN CLASS'],
];

export function isForKscript(script: Script): boolean {
  return toolOf(script)?.name === 'kscript';
}

/** Its directives would pass for comments, and the script would run without them. */
export function refuseKscriptForms({ path }: SourceText, { code, lineComments }: MaskedSource): void {
  const comments = lineComments.split('\n');
  for (const [index, line] of code.split('\n').entries()) {
    const start = line.trim() || (comments[index] ?? '').trim();
    for (const [names, instead] of FORMS) {
      const name = new RegExp(`^(?:${names})(?=[ (])`).exec(start)?.[0];
      if (name)
        throw new LocatedFailure({ path, line: index + 1 }, `kscript's ${name} is not supported`, `Write ${instead}.`);
    }
  }
}
