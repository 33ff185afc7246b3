/** A subcommand that is followed by a script's own command line, as in `explain --json c -g sum a b`. */
interface CommandWithRun {
  readonly command: string;
  /** Whether the subcommand's own flag, such as `--json`, precedes the script's command line. */
  readonly hasFlag: boolean;
  readonly words: readonly string[];
}

/** The subcommands that take a script's command line, each with the flag that may precede that command line. */
const FLAG_BEFORE_RUN = new Map([
  ['explain', '--json'],
  ['repl', '--no-run'],
  ['--watch', undefined],
]);

/**
 * Parses such a subcommand without yargs, which would mistake the script's arguments for our options. Returns undefined
 * for a command line that yargs should parse, such as `repl --help`.
 */
export function readRun([command = '', ...rest]: readonly string[]): CommandWithRun | undefined {
  if (!FLAG_BEFORE_RUN.has(command)) return undefined;
  const hasFlag = rest.length > 0 && rest[0] === FLAG_BEFORE_RUN.get(command);
  const words = hasFlag ? rest.slice(1) : rest;
  // To yargs, `--watch` is only an option, so yargs would not say that the script is missing.
  const isForYargs = words[0] === undefined ? command !== '--watch' : ['--help', '-h'].includes(words[0]);
  return isForYargs ? undefined : { command, hasFlag, words };
}
