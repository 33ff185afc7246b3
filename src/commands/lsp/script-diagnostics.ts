import type { Diagnostic } from 'vscode-languageserver-protocol';
import { LocatedFailure } from '../../script/word.ts';
import type { Failure } from '../../system/failure.ts';
import type { Finding } from '../check/finding.ts';
import type { BuildResult } from './build.ts';
import { type CompilerMessage, readMessages, SEVERITY } from './compiler-output.ts';
import { toDiagnostic } from './diagnostics.ts';

const NOT_FETCHED = 'the libraries of this script are not fetched yet, so it is not checked; save it to fetch them';
const NOT_BY_AUTO_SAVE = ' (auto-save does not count)';
const FETCH_FAILED = 'the libraries of this script could not be fetched, so it is not checked';
const BEING_FETCHED = 'the libraries of this script are being fetched';

/** The findings of `check` that are only warnings in an editor, because the script can still be run. */
const WARNING_CODES = ['ignored-directive', 'not-executable', 'bad-header', 'breaks-go-module', 'uncalled-main'];

/** Where a diagnostic comes from: the rules of `check`, the backend, or the build of the last save. */
export type Origin = 'check' | 'backend' | 'build';

/** What is known to be wrong with an open script, and which of that an editor is to show. */
export class ScriptDiagnostics {
  readonly found: Record<Origin, Diagnostic[]> = { check: [], backend: [], build: [] };
  /** While libraries are missing, the backend's errors would be false, so a note is shown in their place. */
  lacksLibraries = false;
  /** True for our own backends, which ask the same compiler as a build does. */
  isBackendComplete = false;
  hasSeenAutoSave = false;

  /**
   * A build's message is dropped if its line already has a diagnostic that is at least as severe. If a complete backend
   * has found an error, all the build's messages are dropped, because they could only follow from that error.
   */
  toShow(script: { path: string; text: string; hasProfile: boolean; isBuilding: boolean }): Diagnostic[] {
    const { check, backend, build } = this.found;
    const ofBackend = script.hasProfile && !this.lacksLibraries ? backend : [];
    const notes = this.lacksLibraries ? [toDiagnostic(this.#noteOnLibraries(script), script)] : [];
    const live = [...check, ...notes, ...ofBackend];
    if (this.isBackendComplete && ofBackend.some(isError)) return live;
    const isNew = ({ range, severity = SEVERITY.error }: Diagnostic): boolean =>
      !live.some(
        (other) => other.range.start.line === range.start.line && (other.severity ?? SEVERITY.error) <= severity,
      );
    return [...live, ...build.filter(isNew)];
  }

  #noteOnLibraries({ path, isBuilding }: { path: string; isBuilding: boolean }): CompilerMessage {
    const notFetched = NOT_FETCHED + (this.hasSeenAutoSave ? NOT_BY_AUTO_SAVE : '');
    const whyNot = this.found.build.some(isError) ? FETCH_FAILED : notFetched;
    return { path, line: 1, message: isBuilding ? BEING_FETCHED : whyNot, severity: SEVERITY.information };
  }
}

/**
 * `failure` says why the backend could not be configured. It is dropped if a finding is an error, to avoid a duplicate.
 */
export function messagesOfCheck(
  findings: readonly Finding[],
  failure: Failure | undefined,
  script: string,
): CompilerMessage[] {
  const messages = findings.map(({ file: path = script, line, code, message }): CompilerMessage => {
    return { path, line, code, message, severity: WARNING_CODES.includes(code) ? SEVERITY.warning : SEVERITY.error };
  });
  if (!failure || messages.some(isError)) return messages;
  const { path, line, problem } =
    failure instanceof LocatedFailure ? failure : { path: script, line: 1, problem: failure.message };
  return [...messages, { path, line, message: `${problem}. ${failure.advice}`, severity: SEVERITY.error }];
}

/** If a build failed and no error in its output names a line, the whole output becomes an error on line 1. */
export function messagesOfBuild({ succeeded, output }: BuildResult, script: string): CompilerMessage[] {
  const messages = readMessages(output);
  if (succeeded || messages.some(isError)) return messages;
  return [{ path: script, line: 1, severity: SEVERITY.error, message: output.trim() }];
}

function isError({ severity }: Pick<Diagnostic, 'severity'>): boolean {
  return severity === SEVERITY.error;
}
