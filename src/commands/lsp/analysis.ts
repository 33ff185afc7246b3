import { statSync } from 'node:fs';
import { join } from 'node:path';
import { listCandidates } from '../../cache/location.ts';
import { wordsOfCommentForm } from '../../invocation/comment-form.ts';
import { chooseLanguage, type LanguageChoice } from '../../planner/choose.ts';
import { Catalog } from '../../profile/catalog.ts';
import { otherToolOfScript } from '../../script/first-line.ts';
import { readOptionLines } from '../../script/header.ts';
import { readScript, type Script, unsavedScript } from '../../script/read-script.ts';
import { mergeRunOptions } from '../../script/run-options.ts';
import { caught, Failure } from '../../system/failure.ts';
import { attempt, statIfPresent } from '../../system/files.ts';
import { stampOf } from '../../system/guard.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { type Finding, firstLineOf } from '../check/finding.ts';
import { inspectScript } from '../check/inspect.ts';
import { checkUncalledMain } from '../check/uncalled-main-rule.ts';
import { findOnPath } from '../link.ts';
import { processContextOf } from '../shared/process-context-of.ts';
import type { Trust } from './trust.ts';

/** What a run and `check` would make of the text in an editor. */
export interface Analysis {
  readonly script: Script;
  readonly probe: Probe;
  /** Undefined if a run would fail before it had chosen the language. */
  readonly choice: LanguageChoice | undefined;
  readonly findings: readonly Finding[];
}

/** Variables on line 1 can name programs, so they are set only if that line is trusted. */
export function analyseUnsaved(path: string, text: string, trust: Trust, caller: ProcessContext): Analysis {
  const [line = ''] = text.split(/\r|\n/, 1);
  const isTrusted = trust.covers(unsavedScript(path, text, new Probe(caller)));
  const probe = new Probe(isTrusted ? processContextOf(path, caller, line) : caller);
  const catalog = new Catalog(probe);
  const script = unsavedScript(path, text, probe);
  const choice = caught(() => {
    const typed = wordsOfCommentForm(firstLineOf(script)) ?? [];
    return chooseLanguage(script, mergeRunOptions(readOptionLines(script, false, probe), typed), catalog);
  });
  // The quirks come from the saved file, because an editor hides the encoding, and may hide the line endings.
  const { quirks } = attempt(() => readScript(path, probe)) ?? script;
  const mode = attempt(() => statSync(path).mode) ?? 0o755;
  const isChecked =
    /^\s*(#!|\/\/).*shebang-run/.test(script.bytes.toString('utf8', 0, 8192)) || otherToolOfScript(script);
  const all = isChecked
    ? inspectScript({ ...script, quirks }, mode, { probe, catalog }).findings
    : checkUncalledMain(script, { probe, catalog });
  // If the editor's PATH lacks shebang-run, it is not the PATH of the shell that will run the script. So a missing PATH
  // entry is not reported.
  const findings = all.filter(({ code }) => code !== 'missing-path-entry' || findOnPath('shebang-run', caller));
  return { script, probe, choice: choice instanceof Failure ? undefined : choice, findings };
}

/** A text that changes whenever a build adds an entry to the cache. */
export function stampOfCache({ variables }: ProcessContext): string {
  return listCandidates(variables)
    .map(({ root }) => stampOf(statIfPresent(join(root, 'records'))))
    .join();
}
