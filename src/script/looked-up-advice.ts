import { Failure } from '../system/failure.ts';
import type { SourceLine } from './warning.ts';
import { LocatedFailure } from './word.ts';

/** A fault for which a repository can give better advice. `check` and an editor, which download nothing, do without. */
export class FailureWithLookUp extends LocatedFailure {
  readonly lookUp: () => Promise<string | undefined>;

  constructor(place: SourceLine, problem: string, advice: string, lookUp: () => Promise<string | undefined>) {
    super(place, problem, advice);
    this.lookUp = lookUp;
  }
}

/** Throws the error again, with the better advice if that can be had. */
export async function withLookedUpAdvice(error: unknown): Promise<never> {
  if (!(error instanceof FailureWithLookUp)) throw error;
  const advice = await error
    .lookUp()
    .catch((other: unknown) => (other instanceof Failure ? undefined : Promise.reject(other)));
  throw new LocatedFailure(error, error.problem, advice ?? error.advice);
}
