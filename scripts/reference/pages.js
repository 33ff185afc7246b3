// Fills each part of a page that lies between the comments `BEGIN GENERATED NAME` and `END GENERATED`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST, ROOT } from '../bundle.js';
import { commandTable } from './markdown.js';
import { commandEntries, optionEntries } from './roff.js';

/**
 * @param {typeof import('../../src/commands/command-line/reference.ts')} reference
 * @returns {[file: string, text: string][]}
 */
export function renderPages({ COMMANDS, RUN_OPTIONS }) {
  const commands = Object.values(COMMANDS);
  const languages = Object.keys(MANIFEST.bin).flatMap((command) => command.split(' ').slice(1));
  return [
    fill('docs/commands.md', { commands: commandTable(commands) }),
    fill('man/shebang-run.1', {
      languages: languages.map((name, index) => name + (index < languages.length - 1 ? ',' : '.')),
      options: optionEntries(RUN_OPTIONS),
      commands: commandEntries(commands),
    }),
  ];
}

/**
 * @param {string} file
 * @param {Record<string, string[]>} parts
 * @returns {[file: string, text: string]}
 */
function fill(file, parts) {
  let text = readFileSync(join(ROOT, file), 'utf8');
  for (const [name, lines] of Object.entries(parts)) {
    const part = new RegExp(`(BEGIN GENERATED ${name}\\b.*\\n)[^]*?^(.*END GENERATED)`, 'm');
    if (!part.test(text)) throw new Error(`${file} has no generated part named ${name}`);
    text = text.replace(part, (_, begin, end) => `${begin}${lines.join('\n')}\n${end}`);
  }
  return [file, text];
}
