import { toolingOf } from '../../drivers/tooling/table.ts';
import { chooseLanguage } from '../../planner/choose.ts';
import { readOptionLines } from '../../script/header.ts';
import type { Script } from '../../script/read-script.ts';
import { mergeRunOptions } from '../../script/run-options.ts';
import { attempt } from '../../system/files.ts';
import type { CheckContext, Finding } from './finding.ts';

const BY_CALL = 'end the script with: val () = main ()';
const BY_OPTION = 'add the header line (* shebang-run: --main *)';

/**
 * `polyc` calls the `main` of a Poly/ML file, but a run does not. The file may be a library, so this is only a note.
 */
export function checkUncalledMain(script: Script, { catalog, probe }: CheckContext): Finding[] {
  if (!script.bytes.includes('main')) return [];
  const choice = attempt(() =>
    chooseLanguage(script, mergeRunOptions(readOptionLines(script, false, probe), []), catalog),
  );
  // A profile with a build, as by polyc, has its own way to call main.
  if (!choice || choice.profile?.build) return [];
  const { uncalledMain } = toolingOf(choice.profile);
  if (uncalledMain)
    return noteAt(uncalledMain({ script, options: choice.options, probe }), `${BY_OPTION}, or ${BY_CALL}`);
  // A user's own profile of this name has no driver, and so no --main.
  if (choice.name !== 'poly') return [];
  return noteAt(toolingOf({ driver: 'poly' }).uncalledMain?.({ script, options: [], probe }), `to run it, ${BY_CALL}`);
}

function noteAt(line: number | undefined, advice: string): Finding[] {
  return line ? [{ line, code: 'uncalled-main', message: `main is never called; ${advice}`, isNote: true }] : [];
}
