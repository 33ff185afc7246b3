import { LAUNCHER_OPTIONS } from '../invocation/by-hand.ts';
import type { Word } from './word.ts';

/** `[OPTION...] [LANGUAGE [ITS OPTION...]]`, gathered from line 1, the header and the command line. */
export interface RunOptions {
  readonly launcherOptions: readonly Word[];
  readonly language: Word | undefined;
  readonly options: readonly Word[];
}

const NONE: RunOptions = { launcherOptions: [], language: undefined, options: [] };

/** Typed options come last, so that they win. The script's own options are dropped if another language is typed. */
export function mergeRunOptions(optionLines: readonly (readonly Word[])[], typed: readonly string[]): RunOptions {
  const own = optionLines.reduce(continueWith, NONE);
  const byHand = parse(typed.map((text) => ({ text })));
  const isForAnother = own.language && byHand.language && own.language.text !== byHand.language.text;
  return isForAnother ? byHand : merge(own, byHand);
}

/** A header line continues the line before it, but may also name the language again. */
function continueWith(earlier: RunOptions, words: readonly Word[]): RunOptions {
  const line = parse(words);
  const startsAfresh = earlier.language ? line.language?.text === earlier.language.text : earlier.options.length === 0;
  return merge(earlier, startsAfresh ? line : { ...NONE, options: words });
}

function parse(words: readonly Word[]): RunOptions {
  const firstOther = words.findIndex(({ text }) => !LAUNCHER_OPTIONS.includes(text));
  const launcherOptions = firstOther < 0 ? words : words.slice(0, firstOther);
  const rest = words.slice(launcherOptions.length);
  const language = rest[0]?.text.startsWith('-') ? undefined : rest[0];
  return { launcherOptions, language, options: language ? rest.slice(1) : rest };
}

function merge(earlier: RunOptions, later: RunOptions): RunOptions {
  return {
    launcherOptions: [...earlier.launcherOptions, ...later.launcherOptions],
    language: earlier.language ?? later.language,
    options: [...earlier.options, ...later.options],
  };
}
