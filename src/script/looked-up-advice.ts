import { Failure } from '../system/failure.ts';
import type { SourceLine } from './warning.ts';
import { LocatedFailure } from './word.ts';

/**
 * A failure whose advice can be improved by asking a repository. `check` and editors download nothing, so they do not
 * ask.
 */
export class FailureWithLookUp extends LocatedFailure {
  readonly lookUp: () => Promise<string | undefined>;

  constructor(place: SourceLine, problem: string, advice: string, lookUp: () => Promise<string | undefined>) {
    super(place, problem, advice);
    this.lookUp = lookUp;
  }
}

/** Throws the error again, with the looked-up advice if the look-up succeeds. */
export async function withLookedUpAdvice(error: unknown): Promise<never> {
  if (!(error instanceof FailureWithLookUp)) throw error;
  const advice = await error
    .lookUp()
    .catch((other: unknown) => (other instanceof Failure ? undefined : Promise.reject(other)));
  throw new LocatedFailure(error, error.problem, advice ?? error.advice);
}
