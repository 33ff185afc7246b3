import { statSync } from 'node:fs';
import type { Quirk } from '../../invocation/decode.ts';
import { otherToolOfScript } from '../../script/first-line.ts';
import { readScript, type Script } from '../../script/read-script.ts';
import { caught, Failure } from '../../system/failure.ts';
import { withRunBits } from '../../system/files.ts';
import type { CheckContext, FileState, Finding, Rule } from './finding.ts';
import { checkGoModule } from './go-module-rule.ts';
import {
  checkEnvWords,
  checkHash,
  checkInterpreter,
  checkLength,
  checkOldTrick,
  checkQuotes,
} from './line-one-rules.ts';
import { checkOptions } from './options-rule.ts';
import { checkUncalledMain } from './uncalled-main-rule.ts';

const QUIRKS: Readonly<Record<Quirk, string>> = {
  bom: 'a byte-order mark (BOM) stands before #!, so the kernel does not see it; save the file as UTF-8 without one',
  'utf-16': 'the file is UTF-16, so the kernel does not see #!; save it as UTF-8',
  crlf: 'lines end in CRLF, and the kernel takes the CR for part of line 1; save the file with LF',
  cr: 'lines end in CR alone, so the kernel sees one long line; save the file with LF',
};
const MISPLACED_SHEBANG = /^[ \t\n]+(?=#!)/;

const checkShebangPlace: Rule = ({ bytes }) => {
  const before = MISPLACED_SHEBANG.exec(bytes.toString('latin1', 0, 8192))?.[0];
  if (before === undefined) return undefined;
  const what = before.includes('\n') ? 'a blank line stands' : 'spaces stand';
  const message = `${what} before #!, which must be the first two bytes of the file`;
  return { line: 1, code: 'misplaced-shebang', message, fix: { bytes: bytes.subarray(before.length) } };
};

const checkRunBit: Rule = ({ mode }) =>
  mode & 0o100
    ? undefined
    : {
        line: 1,
        code: 'not-executable',
        message: 'the file is not executable; chmod +x it',
        fix: { mode: withRunBits(mode) },
      };

/** Each rule sees the script with the fixes of the earlier rules applied. */
const RULES: readonly Rule[] = [
  checkShebangPlace,
  checkOldTrick,
  checkRunBit,
  checkInterpreter,
  checkEnvWords,
  checkLength,
  checkHash,
  checkQuotes,
  checkGoModule,
  checkOptions,
  checkUncalledMain,
];

/** All that is wrong with a script, and the script with every fix applied. */
export function inspect(file: string, context: CheckContext): { findings: Finding[]; fixedFile: FileState } {
  const script = caught(() => readScript(file, context.probe));
  const { mode } = statSync(file);
  if (script instanceof Failure) {
    return {
      findings: [{ line: 1, code: 'unreadable', message: script.message }],
      fixedFile: { bytes: Buffer.alloc(0), mode },
    };
  }
  return inspectScript(script, mode, context);
}

export function inspectScript(script: Script, mode: number, context: CheckContext): ReturnType<typeof inspect> {
  let draft = { ...script, mode };
  // A script for another tool, such as JBang, is run by hand. How the kernel reads its line 1 is that tool's concern.
  const isForOtherTool = otherToolOfScript(script) !== undefined && !checkOldTrick(draft, context);
  const findings: Finding[] = (isForOtherTool ? [] : script.quirks).map((code) => ({
    line: 1,
    code,
    message: QUIRKS[code],
    fix: { bytes: script.bytes },
  }));
  for (const rule of isForOtherTool ? [checkGoModule, checkOptions] : RULES) {
    for (const finding of [rule(draft, context) ?? []].flat()) {
      // A line number refers to the file as it is saved, without the earlier fixes.
      const shift = finding.line > 1 && !finding.file ? countLines(script.bytes) - countLines(draft.bytes) : 0;
      findings.push({ ...finding, line: finding.line + shift });
      draft = { ...draft, ...finding.fix };
    }
  }
  return { findings, fixedFile: draft };
}

function countLines(bytes: Buffer): number {
  return bytes.toString('latin1').split('\n').length;
}
