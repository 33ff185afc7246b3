export type Variables = Readonly<Record<string, string | undefined>>;

/** How this process was started. */
export interface ProcessContext {
  /** The name that we were called by, without its folder, then the arguments. */
  readonly words: readonly string[];
  readonly variables: Variables;
  /** The descriptor of the caller's standard input. */
  readonly stdin: number;
  /** `AT_EXECFN`, the path given to the last `exec`; empty if the system does not provide it. */
  executedFile(): string;
  /** The files that count as our own executable. */
  readonly ownFiles: readonly string[];
  /** For a script that is merely open in an editor: what the cache holds may be used, but nothing may be built. */
  readonly isCacheOnly?: boolean;
}

/** A kernel passes at most this many words from line 1, so only this many arguments are searched for the script. */
export const MOST_LEADING_WORDS = 256;

/** The only argument of a process that `startDetached` has started. */
export const BACKGROUND_REQUEST = '--work-in-background';
