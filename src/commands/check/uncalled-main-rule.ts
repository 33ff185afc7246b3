import { chooseLanguage } from '../../planner/choose.ts';
import { readOptionLines } from '../../script/header.ts';
import type { Script } from '../../script/read-script.ts';
import { mergeRunOptions } from '../../script/run-options.ts';
import { attempt } from '../../system/files.ts';
import type { CheckContext, Finding } from './finding.ts';

const OPENS = /^(struct|sig|let|local|abstype|\()$/;
const STARTS_DECLARATION = /^(fun|val|rec|and|structure|functor|;)$/;

/** `polyc` calls the `main` of a Poly/ML file, and a run does not. It may be a library, so this is only a note. */
export function checkUncalledMain(script: Script, { catalog, probe }: CheckContext): Finding[] {
  const text = script.bytes.toString();
  if (!text.includes('main')) return [];
  const choice = attempt(() =>
    chooseLanguage(script, mergeRunOptions(readOptionLines(script, false, probe), []), catalog),
  );
  if (choice?.name !== 'poly') return [];
  const code = blankCommentsAndStrings(text);
  const at = findUncalledMain(code);
  if (at === undefined) return [];
  const message = 'main is never called; to run it, end the script with: val () = main ()';
  return [{ line: code.slice(0, at).split('\n').length, code: 'uncalled-main', message, isNote: true }];
}

/** Where a top-level `main` is declared, if nothing but its own body names it afterwards. */
function findUncalledMain(code: string): number | undefined {
  const open: string[] = [];
  let declared: number | undefined;
  let [previous, isInMain] = ['', false];
  for (const { 0: token, index } of code.matchAll(/[\w'.]+|\S/g)) {
    const isTopLevel = open.every((opener) => opener === 'local');
    if (isTopLevel && STARTS_DECLARATION.test(token)) isInMain = false;
    else if (OPENS.test(token)) open.push(token);
    else if (token === 'end' || token === ')') open.pop();
    else if (token === 'main' && isTopLevel && /^(fun|val|rec|and)$/.test(previous))
      [declared, isInMain] = [index, true];
    else if (token === 'main' && !isInMain) declared = undefined;
    previous = token;
  }
  return declared;
}

/** Standard ML's comments nest. */
function blankCommentsAndStrings(text: string): string {
  let depth = 0;
  let isInString = false;
  return text.replace(/^#!.*|\(\*|\*\)|\\["\\]|[^\n]/g, (token) => {
    const wasCode = depth === 0 && !isInString;
    if (depth === 0 && token === '"') isInString = !isInString;
    else if (!isInString && token === '(*') depth++;
    else if (depth > 0 && token === '*)') depth--;
    return wasCode && token.length === 1 ? token : ' ';
  });
}
