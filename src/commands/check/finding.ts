import type { Catalog } from '../../profile/catalog.ts';
import type { Script } from '../../script/read-script.ts';
import type { Probe } from '../../system/probe.ts';

export interface CheckContext {
  readonly probe: Probe;
  readonly catalog: Catalog;
}

/** A script as it would be after the fixes so far. */
export interface FileState {
  readonly bytes: Buffer;
  readonly mode: number;
}

export interface Finding {
  /** Set if the line is in another of the script's source files. */
  readonly file?: string;
  readonly line: number;
  readonly code: string;
  readonly message: string;
  /** The author may have meant this, so the finding does not fail the check. */
  readonly isNote?: true;
  /** Present where the problem has only one possible fix. */
  readonly fix?: Partial<FileState>;
}

/** Looks for one kind of fault, in a script whose earlier faults have been fixed. */
export type Rule = (script: Script & FileState, context: CheckContext) => Finding | Finding[] | undefined;

export function firstLineOf({ bytes }: Pick<FileState, 'bytes'>): string {
  const newline = bytes.indexOf('\n');
  return bytes.toString('utf8', 0, newline < 0 ? undefined : newline);
}

export function withFirstLine({ bytes }: Pick<FileState, 'bytes'>, replacement: string): Buffer {
  const newline = bytes.indexOf('\n');
  return Buffer.concat([Buffer.from(replacement), bytes.subarray(newline < 0 ? bytes.length : newline)]);
}
