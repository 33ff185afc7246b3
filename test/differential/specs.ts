/**
 * A file in languages/ describes one language, and is named after it.
 *
 * needs            the programs that must be installed
 * file             the script's name; it stands in the working directory
 * stock            from the script's path to the stock command, which the arguments follow
 * stockFirstLine   what stands in place of the shebang line, where the stock tool trips on that
 * stockEnv         from the sandbox to variables for the stock tool alone
 * env              variables for both
 * differences      the differences that we want, by name, with their reasons. docs/languages.md lists them
 * programs         by title:
 *   code             the script, from line 2
 *   args, input, env, files, needs, file, stock
 *   signal           goes to the process group once the program has printed READY
 *   status, prints   what the stock tool must give; by default 0, and anything but silence
 *   complains        what our stderr must match
 *   differs          `because` names a difference, and `stdout` or `status` says what we give instead
 */
export const SPECS = Object.fromEntries(
  Object.entries(import.meta.glob('./languages/*.ts', { eager: true, import: 'default' })).map(([path, spec]) => [
    path.slice('./languages/'.length, -'.ts'.length),
    spec,
  ]),
);

/** The differences that every language has. specs.test.ts shows each. */
export const COMMON_DIFFERENCES = {
  path: '`__FILE__` and its equivalents give an absolute path, even if the script was started by a relative one. Lua gives the name by which it was started.',
  crlf: 'A script that is saved with CRLF runs as if it had LF, also inside a string that spans lines.',
};
