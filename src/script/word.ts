import { Failure } from '../system/failure.ts';
import type { Script } from './read-script.ts';
import type { SourceLine } from './warning.ts';

/** One word of line 1, a header line or the command line. */
export interface Word {
  readonly text: string;
  /** The word's line in the script; undefined for a word from the command line. */
  readonly line?: number;
}

/** A fault at a known line of the script. */
export class LocatedFailure extends Failure {
  readonly path: string;
  readonly line: number;
  readonly problem: string;

  constructor(
    { path, line, column }: SourceLine & { column?: number },
    problem: string,
    advice: string,
    status?: number,
  ) {
    super(`${[path, line, column].filter((part) => part !== undefined).join(':')}: ${problem}`, advice, status);
    this.path = path;
    this.line = line;
    this.problem = problem;
  }
}

/** A failure caused by one word. The message has the word's line, unless the word was typed. */
export function wordFailure(script: Script, { line }: Word, problem: string, advice: string, status?: number): Failure {
  return line === undefined
    ? new Failure(problem, advice, status)
    : new LocatedFailure({ path: script.path, line }, problem, advice, status);
}
