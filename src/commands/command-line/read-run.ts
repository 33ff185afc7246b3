/** A subcommand that is followed by a script's own command line, as in `explain --json c -g sum a b`. */
interface CommandWithRun {
  readonly command: string;
  /** Whether the command's own flag, such as `--json`, stands before the run. */
  readonly hasFlag: boolean;
  readonly words: readonly string[];
}

/** The commands that take a run, each with the flag that may stand before the run. */
const FLAG_BEFORE_RUN = new Map([
  ['explain', '--json'],
  ['repl', '--no-run'],
  ['--watch', undefined],
]);

/**
 * Reads such a command without yargs, which would take the script's arguments for our options. Returns undefined for
 * a command line that yargs is to read, such as `repl --help`.
 */
export function readRun([command = '', ...rest]: readonly string[]): CommandWithRun | undefined {
  if (!FLAG_BEFORE_RUN.has(command)) return undefined;
  const hasFlag = rest.length > 0 && rest[0] === FLAG_BEFORE_RUN.get(command);
  const words = hasFlag ? rest.slice(1) : rest;
  // To yargs, `--watch` is only an option, so yargs would not say that the script is missing.
  const isForYargs = words[0] === undefined ? command !== '--watch' : ['--help', '-h'].includes(words[0]);
  return isForYargs ? undefined : { command, hasFlag, words };
}
