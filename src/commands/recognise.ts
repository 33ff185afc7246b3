import { detectShebangStart } from '../invocation/detect-shebang.ts';
import { wordsInEntryName } from '../invocation/shebang-line.ts';
import { Failure } from '../system/failure.ts';
import { statIfPresent } from '../system/files.ts';
import { nearest } from '../system/nearest.ts';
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

/** A mistyped subcommand fails as a missing script or interpreter. This gives that failure better advice. */
export function suggestCommand(error: unknown, { words: [, first = ''] }: Start): unknown {
  if (!(error instanceof Failure)) return error;
  const isAboutFirst = [`${first}: not found`, `cannot read ${first}:`].some((start) =>
    error.message.startsWith(start),
  );
  const hasAdvice = /^(Did you mean|Install it:)/.test(error.advice);
  const meant = isAboutFirst && !hasAdvice && !statIfPresent(first) && nearest(first, Object.keys(COMMANDS));
  return meant ? new Failure(error.message, `Did you mean \`shebang-run ${meant}\`?`, error.status) : error;
}
