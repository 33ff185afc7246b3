import type { Job } from '../../../prepare/job.ts';
import { hasMainOption } from './options.ts';
import { blankShebang, scan } from './scan.ts';

const STARTS_DECLARATION = /^(fun|val|rec|and|structure|functor|;)$/;
const BINDS_NAME = /^(fun|val|rec|and)$/;

export function findUncalledMain(job: Job): number | undefined {
  return hasMainOption(job) ? undefined : lineOfUncalledMain(job.script.bytes.toString('latin1'));
}

/** Where a top-level `main` is declared, if nothing but its own body names it afterwards. */
export function lineOfUncalledMain(text: string): number | undefined {
  const { tokens } = scan(blankShebang(text));
  let declared: number | undefined;
  let isInMain = false;
  for (const [index, { text: word, start, within }] of tokens.entries()) {
    const isTopLevel = within.every((opener) => opener === 'local');
    if (isTopLevel && STARTS_DECLARATION.test(word)) isInMain = false;
    if (word !== 'main') continue;
    if (isTopLevel && BINDS_NAME.test(tokens[index - 1]?.text ?? '')) [declared, isInMain] = [start, true];
    else if (!isInMain) declared = undefined;
  }
  return declared === undefined ? undefined : text.slice(0, declared).split('\n').length;
}
