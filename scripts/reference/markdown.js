// The table of commands in docs/commands.md.
import { synopsisOf } from './synopsis.js';

/** @param {readonly import('./synopsis.js').Command[]} commands */
export function commandTable(commands) {
  const rows = commands.map((command) => {
    const options = Object.entries(command.options ?? {}).map(([flag, { describe }]) => `\`--${flag}\`: ${describe}.`);
    return [`\`${synopsisOf(command).replaceAll('|', '\\|')}\``, `${command.summary}.`, options.join('<br>')];
  });
  return [['Command', 'What it does', 'Options'], ['---', '---', '---'], ...rows].map(
    (row) => `| ${row.join(' | ')} |`,
  );
}
