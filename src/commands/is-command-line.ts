import { detectShebangStart } from '../invocation/detect-shebang.ts';
import { wordsInEntryName } from '../invocation/shebang-line.ts';
import { Probe } from '../system/probe.ts';
import type { Start } from '../system/start.ts';
import { COMMANDS } from './reference.ts';

const FIRST_WORDS: readonly string[] = [...Object.keys(COMMANDS), 'help', '--help', '-h', '--version', '-V'];

/** Whether a person asks for a subcommand. A shebang start is never taken for one. */
export function isCommandLine(start: Start): boolean {
  const [name = '', first = '--help'] = start.words;
  const looksLikeOne = wordsInEntryName(name).length === 0 && FIRST_WORDS.includes(first);
  return looksLikeOne && detectShebangStart(new Probe(start)) === undefined;
}
