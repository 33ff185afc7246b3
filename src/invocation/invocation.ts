import type { Probe } from '../system/probe.ts';
import { findScriptByHand, type KnownLanguages } from './by-hand.ts';
import { detectShebangStart, guardWordsBefore, type ShebangStart } from './detect-shebang.ts';
import { wordsInEntryName } from './shebang-line.ts';

/** How we were started, and for which script. */
export interface Invocation {
  /** The index of SCRIPT in `ProcessContext.words`. All later words are the script's arguments. */
  readonly scriptIndex: number;
  readonly scriptName: string;
  /** The evidence that a shebang line started us. Undefined if the command was typed by hand. */
  readonly evidence: ShebangStart['evidence'] | undefined;
  /** The words typed before SCRIPT. After a shebang start there are none: line 1 is read from the file. */
  readonly typed: readonly string[];
}

export function readInvocation(probe: Probe, languages: KnownLanguages): Invocation {
  const { words } = probe.context;
  const shebang = detectShebangStart(probe);
  const scriptIndex = shebang?.scriptIndex ?? findScriptByHand(probe, languages);
  guardWordsBefore(scriptIndex, probe);
  const scriptName = words[scriptIndex] ?? '';
  if (shebang) return { scriptIndex, scriptName, evidence: shebang.evidence, typed: [] };

  // The same words mean something else when the kernel passes them, or when a later word is the real script.
  probe.observe('executed', String(scriptIndex));
  probe.observe('laterScript', String(scriptIndex));
  const typed = [...wordsInEntryName(words[0] ?? ''), ...words.slice(1, scriptIndex)];
  return { scriptIndex, scriptName, evidence: undefined, typed: typed.at(-1) === '--' ? typed.slice(0, -1) : typed };
}
