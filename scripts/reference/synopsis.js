// Turns yargs's notation into that of a man page: `check <paths..>` becomes `check [--fix] [--json] PATH...`.

/** @typedef {import('../../src/commands/command-line/reference.ts').CommandReference} Command */
/** @typedef {import('../../src/commands/command-line/reference.ts').OptionReference} Option */

/** @param {Command} command */
export function synopsisOf({ usage, options = {} }) {
  const [name, ...positionals] = usage.split(' ');
  const flags = Object.entries(options).map(([flag, option]) =>
    option.demandOption ? spellOption(flag, option) : `[${spellOption(flag, option)}]`,
  );
  return [name, ...flags, ...positionals.map(spellPositional)].join(' ');
}

/** @param {string} flag @param {Option} option */
export function spellOption(flag, { type, alias }) {
  return `${alias ? `-${alias}|` : ''}--${flag}${type === 'string' ? ` ${flag.toUpperCase()}` : ''}`;
}

/** @param {string} positional */
function spellPositional(positional) {
  const word = positional
    .slice(1, -1)
    .replace(/s\.\.$/, '...')
    .toUpperCase();
  return positional.startsWith('[') ? `[${word}]` : word;
}
