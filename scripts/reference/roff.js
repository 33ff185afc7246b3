// The entries of the man page.
import { spellOption, synopsisOf } from './synopsis.js';

/** @param {readonly import('./synopsis.js').Command[]} commands */
export function commandEntries(commands) {
  return commands.flatMap((command) => [
    ...entry(synopsisOf(command), command.summary),
    ...(command.options ? ['.RS', ...optionEntries(command.options), '.RE'] : []),
  ]);
}

/** @param {Readonly<Record<string, import('./synopsis.js').Option>>} options */
export function optionEntries(options) {
  return Object.entries(options).flatMap(([flag, option]) => entry(spellOption(flag, option), option.describe));
}

/**
 * What is typed as it stands is bold, and what the user replaces is italic.
 * @param {string} synopsis @param {string} description
 */
function entry(synopsis, description) {
  const tag = synopsis.replace(/[\w-]+/g, (word) => `\\f${/^[A-Z]/.test(word) ? 'I' : 'B'}${word}\\fR`);
  return ['.TP', tag, `${description}.`].map((line) => line.replaceAll('-', '\\-'));
}
