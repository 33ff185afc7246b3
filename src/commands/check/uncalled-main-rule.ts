import { chooseLanguage } from '../../planner/choose.ts';
import { readOptionLines } from '../../script/header.ts';
import type { Script } from '../../script/read-script.ts';
import { mergeRunOptions } from '../../script/run-options.ts';
import { attempt } from '../../system/files.ts';
import type { CheckContext, Finding } from './finding.ts';

const DECLARATION = /^(?:fun|val(?: rec)?)[ \t]+main(?![\w'])/m;
/** Its name anywhere but at the start of one of its own clauses. */
const USE = /(?<![\w'.]|(?:\b(?:fun|val|rec)|\|)\s+)main(?![\w'])/;

/** `polyc` calls the `main` of a Poly/ML file, and a run does not. It may be a library, so this is only a note. */
export function checkUncalledMain(script: Script, { catalog, probe }: CheckContext): Finding[] {
  const text = script.bytes.toString();
  if (!DECLARATION.test(text)) return [];
  const choice = attempt(() =>
    chooseLanguage(script, mergeRunOptions(readOptionLines(script, false, probe), []), catalog),
  );
  if (choice?.name !== 'poly') return [];
  const code = blankCommentsAndStrings(text);
  const at = code.search(DECLARATION);
  if (at < 0 || USE.test(code)) return [];
  const message = 'main is never called; to run it, end the script with: val () = main ()';
  return [{ line: code.slice(0, at).split('\n').length, code: 'uncalled-main', message, isNote: true }];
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
