/** Exit statuses of our own failures, which are the same as those of `env`. */
export const STATUS = { failed: 125, cannotRun: 126, notFound: 127 } as const;

/** A failure that a person can fix: what is wrong, and what to do about it. */
export class Failure extends Error {
  readonly advice: string;
  readonly status: number;

  constructor(problem: string, advice: string, status: number = STATUS.failed) {
    super(problem);
    this.advice = advice;
    this.status = status;
  }
}

/** The script does not compile. The message is the compiler's own output. */
export class CompileError extends Error {}

/** The cache lacks an entry, and `ProcessContext.isCacheOnly` forbids building the entry. */
export class CacheMiss extends Error {}

/** A signal arrived while a build was under way. */
export class Interrupted extends Error {
  readonly signal: NodeJS.Signals;

  constructor(signal: NodeJS.Signals) {
    super(signal);
    this.signal = signal;
  }
}

/** Returns the action's result, or the `Failure` that the action throws. Any other error is thrown on. */
export function caught<Result>(action: () => Result): Result | Failure {
  try {
    return action();
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** The system's own words for an error, without Node's code and call name around them. */
export function errorReason(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z0-9]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** The problem and the advice, one line each. Control characters are escaped, because a path may contain them. */
export function formatFailure({ message, advice }: Failure): string {
  const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, (char) => JSON.stringify(char).slice(1, -1));
  return `shebang-run: ${oneLine(message)}\n${oneLine(advice)}\n`;
}

/** Why an `exec` failed, in the words of the native launcher. */
export function cannotStart(program: string, error: unknown): Failure {
  const code = errorCode(error) ?? '';
  const reasons: Readonly<Record<string, string>> = {
    E2BIG: 'Argument list too long',
    ENOENT: 'No such file or directory',
    EACCES: 'Permission denied',
  };
  const problem = `cannot run ${program}: ${reasons[code] ?? code}`;
  if (code === 'E2BIG') return new Failure(problem, 'Pass fewer or shorter arguments.');
  const advice = 'Check that it is a working program for this machine, or install it again.';
  return new Failure(problem, advice, code === 'ENOENT' ? STATUS.notFound : STATUS.cannotRun);
}
