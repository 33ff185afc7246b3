import { attempt, isSameFile } from '../system/files.ts';
import { isExecutableScript } from '../system/guard.ts';
import { Probe } from '../system/probe.ts';
import { MOST_LEADING_WORDS } from '../system/process-context.ts';
import {
  cutAtHash,
  KERNEL_LINE_BYTES,
  offsetAfterInterpreter,
  offsetAfterOurName,
  peekLines,
  wordsInEntryName,
} from './shebang-line.ts';
import { splitWords } from './split-words.ts';

export interface ShebangStart {
  readonly scriptIndex: number;
  readonly evidence: 'line 1' | 'AT_EXECFN';
}

/** Line 1 whole, as Linux cuts it, and as Linux before 5.1 did. */
const CUTS = [Number.POSITIVE_INFINITY, KERNEL_LINE_BYTES, 127];

/**
 * Finds the script whose line 1 started us, if one did: the first argument that is a script whose line 1 would have
 * produced exactly the arguments before it.
 */
export function detectShebangStart(probe: Probe): ShebangStart | undefined {
  const { words } = probe.context;
  for (const [scriptIndex, path] of words.slice(0, MOST_LEADING_WORDS + 1).entries()) {
    if (scriptIndex === 0 || !isExecutableScript(path)) continue;
    // Until we know that this is the script, it may be one of the script's arguments, which no plan may hold.
    const trial = new Probe(probe.context);
    const evidence = findEvidence(scriptIndex, trial);
    if (evidence === undefined) continue;
    probe.merge(trial);
    return { scriptIndex, evidence };
  }
  return undefined;
}

/** Guards the finding that no word before the script is itself a script that started us. */
export function guardWordsBefore(scriptIndex: number, probe: Probe): void {
  for (const word of probe.context.words.slice(1, scriptIndex)) {
    if (probe.observe('fileKind', word) === 'executable') probe.watch(word);
  }
}

function findEvidence(index: number, probe: Probe): ShebangStart['evidence'] | undefined {
  const { words, ownFiles } = probe.context;
  const [line = ''] = peekLines(words[index] ?? '');
  const passed = words.slice(1, index);
  if (explains(line, offsetAfterOurName, [...wordsInEntryName(words[0] ?? ''), ...passed], probe)) return 'line 1';

  // Under another name, only the kernel's record of what it executed tells that this file's line 1 means us.
  const wasExecuted =
    index <= 2 &&
    probe.observe('executed', String(index)) &&
    !ownFiles.some((own) => isSameFile(own, words[index] ?? ''));
  return wasExecuted && explains(line, offsetAfterInterpreter, passed, probe) ? 'AT_EXECFN' : undefined;
}

function explains(
  line: string,
  findOffset: (line: string) => number | undefined,
  passed: readonly string[],
  probe: Probe,
): boolean {
  const received = comparable(passed);
  const asKernelsRead = [...CUTS.map((cut) => Buffer.from(line).subarray(0, cut).toString()), cutAtHash(line)];
  return asKernelsRead.some((seen) => {
    const offset = findOffset(seen);
    if (offset === undefined) return false;
    const text = seen.slice(offset);
    const packed = [text];
    const splitByMacOs = text.trim().split(/[ \t]+/);
    const splitByEnv = attempt(() => splitWords(text, (name) => probe.variable(name)));
    return [packed, splitByMacOs, splitByEnv].some((words) => words && comparable(words) === received);
  });
}

/** The kernel trims blanks, but passes on the CR of a CRLF line. */
function comparable(words: readonly string[]): string {
  return words.join('\0').replace(/^[ \t]+|[\s\0]+$/g, '');
}
