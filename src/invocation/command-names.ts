import type { Probe } from '../system/probe.ts';
import type { Invocation } from './invocation.ts';
import { wordsInEntryName } from './shebang-line.ts';

/**
 * These names mean a subcommand even if a script has the same name. Never add a name: a script with that name would
 * stop running.
 */
export const RESERVED_COMMANDS = [
  'new',
  'check',
  'explain',
  'list',
  'link',
  'unlink',
  'doctor',
  'setup',
  'cache',
  'completion',
] as const;

export const COMMAND_NAMES = [...RESERVED_COMMANDS, 'lock', 'export', 'editor', 'lsp', 'outdated', 'repl'] as const;

export function isCommandName(word: string | undefined): boolean {
  return word === 'help' || COMMAND_NAMES.some((name) => name === word);
}

/** Whether the script has a subcommand's name and was typed in the subcommand's position, as in `shebang-run lock`. */
export function hidesCommand({ scriptIndex, scriptName, evidence }: Invocation, probe: Probe): boolean {
  const isFirstWord = scriptIndex === 1 && wordsInEntryName(probe.context.words[0] ?? '').length === 0;
  if (!isFirstWord || !isCommandName(scriptName)) return false;
  if (evidence === undefined) return true;
  // Running the script by its shebang line gives the same words. But a shell then passes a path, such as ./lock, unless
  // PATH has an empty entry.
  return !probe.observe('executed', '1') && !probe.variable('PATH')?.split(':').includes('');
}
