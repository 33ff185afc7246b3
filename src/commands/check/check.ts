import { Catalog } from '../../profile/catalog.ts';
import { readScript } from '../../script/read-script.ts';
import { caught } from '../../system/failure.ts';
import { attempt } from '../../system/files.ts';
import { Interruption } from '../../system/interruption.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { findScripts } from '../shared/find-scripts.ts';
import { counted, paint, print, printJson, say } from '../shared/output.ts';
import type { CheckContext, Finding } from './finding.ts';
import { inspect } from './inspect.ts';
import { saveFixes } from './save-fixes.ts';
import { checkUncalledMain } from './uncalled-main-rule.ts';

interface Reported extends Pick<Finding, 'line' | 'code' | 'message'> {
  readonly file: string;
  readonly fixable: boolean;
  readonly fixed: boolean;
  readonly note?: true;
}

/** Returns whether no finding is left. */
export async function check(
  paths: readonly string[],
  options: { fix: boolean; json: boolean },
  caller: ProcessContext,
): Promise<boolean> {
  const probe = new Probe(caller);
  const context = { probe, catalog: new Catalog(probe) };
  const files = findScripts(paths);
  const findings: Reported[] = [];
  // Signals are handled only between files, so that no temporary file is left in the user's folder.
  await Interruption.holdBack(async (interruption) => {
    for (const file of files) {
      findings.push(...checkFile(file, options.fix, context));
      await interruption.pauseAndCheck();
    }
  });
  findings.push(...paths.filter((path) => !files.includes(path)).flatMap((path) => checkSkippedFile(path, context)));
  if (options.json) {
    printJson({ files: files.length, findings });
  } else {
    print(...findings.map(formatFinding));
    say(summarise(findings, files.length, options.fix));
  }
  return !findings.some(isLeft);
}

function isLeft({ fixed, note }: Reported): boolean {
  return !fixed && !note;
}

export function summarise(findings: readonly Reported[], scripts: number, hasFixed: boolean): string {
  const left = findings.filter(isLeft);
  const fixable = left.filter((finding) => finding.fixable).length;
  const hint = fixable > 0 ? `; --fix corrects ${fixable}` : '';
  return `${counted(scripts, 'script')} checked, ${counted(left.length, 'finding')}${hasFixed ? ' left' : ''}${hint}.`;
}

/** The part of a message after its last semicolon is advice, which is left out once the finding is fixed. */
export function formatFinding({ file, line, message, fixed, note }: Reported): string {
  const place = paint('bold', `${file}:${line}:`);
  if (fixed) return `${place} ${paint('green', 'fixed:')} ${message.replace(/; [^;]*$/, '')}`;
  return `${place} ${note ? 'note: ' : ''}${message}`;
}

function reportOf(file: string, { file: other, line, code, message, fix, isNote }: Finding, fixed: boolean): Reported {
  return { file: other ?? file, line, code, message, fixable: fix !== undefined, fixed, ...(isNote && { note: true }) };
}

/**
 * Checks a file that has no shebang line for an uncalled `main`. A file written for `polyc` has no such line, but we
 * can still run it by its extension.
 */
function checkSkippedFile(file: string, context: CheckContext): Reported[] {
  const script = context.probe.isFile(file) ? attempt(() => readScript(file, context.probe)) : undefined;
  return script ? checkUncalledMain(script, context).map((finding) => reportOf(file, finding, false)) : [];
}

export function checkFile(file: string, shouldFix: boolean, context: CheckContext): Reported[] {
  const report = (finding: Finding, fixed: boolean): Reported => reportOf(file, finding, fixed);
  const { findings, fixedFile } = inspect(file, context);
  if (!shouldFix || !findings.some(({ fix }) => fix)) return findings.map((finding) => report(finding, false));
  const failure = caught(() => saveFixes(file, fixedFile));
  const unwritable = failure ? [report({ line: 1, code: 'unwritable', message: failure.message }, false)] : [];
  return [...findings.map((finding) => report(finding, !failure && finding.fix !== undefined)), ...unwritable];
}
