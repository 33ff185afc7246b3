/** What we write for ourselves is private, so commands set this umask while they work in the cache. */
export const PRIVATE_UMASK = 0o077;

/** Node has no supported way to read a umask without setting it. */
const CALLERS_UMASK = process.umask(PRIVATE_UMASK);
process.umask(CALLERS_UMASK);

/**
 * Starts a tool under the caller's umask, because the tool also writes in stores that users may share, such as `~/.m2`.
 */
export function withCallersUmask<Result>(start: () => Result): Result {
  // The owner's bits are never masked, because a build needs access to its own files.
  const ours = process.umask(CALLERS_UMASK & PRIVATE_UMASK);
  try {
    return start();
  } finally {
    process.umask(ours);
  }
}
