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

/** How many bytes of line 1 a kernel may have read: all of them, Linux's limit, or the limit of Linux before 5.1. */
const CUTS = [Number.POSITIVE_INFINITY, KERNEL_LINE_BYTES, 127];

/**
 * Finds the script whose line 1 started us, if one did: the first argument that is a script whose line 1 would have
 * produced exactly the arguments before it.
 */
export function detectShebangStart(probe: Probe): ShebangStart | undefined {
  const { words } = probe.context;
  for (const [scriptIndex, path] of words.slice(0, MOST_LEADING_WORDS + 1).entries()) {
    if (scriptIndex === 0 || !isExecutableScript(path)) continue;
    // Use a separate probe, because this word may turn out to be an argument of the script, which no plan may contain.
    const trial = new Probe(probe.context);
    const evidence = findEvidence(scriptIndex, trial);
    if (evidence === undefined) continue;
    probe.merge(trial);
    return { scriptIndex, evidence };
  }
  return undefined;
}

/** Guards the words before the script, so that the plan is dropped if any of them becomes a script that starts us. */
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

  // If shebang-run is installed under another name, line 1 does not mention us. Only AT_EXECFN then shows a shebang
  // start.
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
