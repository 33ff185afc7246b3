import { toolingOf } from '../../drivers/tooling-table.ts';
import { chooseLanguage } from '../../planner/choose.ts';
import { readOptionLines } from '../../script/header.ts';
import type { Script } from '../../script/read-script.ts';
import { mergeRunOptions } from '../../script/run-options.ts';
import { attempt } from '../../system/files.ts';
import type { CheckContext, Finding } from './finding.ts';

const MESSAGE =
  'main is never called; add the header line (* shebang-run: --main *), or end the script with: val () = main ()';

/** `polyc` calls the `main` of a Poly/ML file, and a run does not. It may be a library, so this is only a note. */
export function checkUncalledMain(script: Script, { catalog, probe }: CheckContext): Finding[] {
  if (!script.bytes.includes('main')) return [];
  const choice = attempt(() =>
    chooseLanguage(script, mergeRunOptions(readOptionLines(script, false, probe), []), catalog),
  );
  const line = choice && toolingOf(choice.profile).uncalledMain?.({ script, options: choice.options, probe });
  return line ? [{ line, code: 'uncalled-main', message: MESSAGE, isNote: true }] : [];
}
