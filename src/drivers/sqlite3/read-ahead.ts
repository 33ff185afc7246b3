import { basename, isAbsolute, join } from 'node:path';
import { readIncludedFile } from '../../prepare/inputs/included-file.ts';
import type { Probe } from '../../system/probe.ts';
import { type Statement, statementsOf } from './statements.ts';

/** The statements that a script will run, with each `.read` file expanded in place. */
export interface ExpandedScript {
  readonly statements: readonly Statement[];
  /** False if the script also reads a pipe, a missing file, or a file that the script itself may write. */
  readonly isComplete: boolean;
}

/**
 * Matches every statement that the driver needs to see, and possibly others. A text with no match, such as a large
 * dump, is not split into statements.
 */
const WORTH_SPLITTING = /\b(args|script|writefile)\b|^\.(bai|cd|con|ec|o|rea|sh|sy)/im;

/** Node's strings cannot be much longer. */
const MOST_BYTES = 500 * 1024 * 1024;

export function isCommand(words: readonly string[], shortest: string, whole: string): boolean {
  const [name = ''] = words;
  return name.startsWith(shortest) && whole.startsWith(name);
}

/**
 * Whether a statement may write `file`. It may if it names the file in a command that writes or starts a program, or if
 * it calls `writefile` with this name or a computed name.
 */
function mayWrite(statement: Statement, file: string): boolean {
  const name = basename(file).replace(/\W/g, '\\$&');
  const naming = new RegExp(`(?<![\\w.-])${name}(?![\\w.-])`, 'i');
  const isNamed = (words: readonly string[]): boolean => words.some((word) => naming.test(word));
  if ('tokens' in statement) {
    return statement.tokens.some((token, index, tokens) => {
      if (token !== 'writefile') return false;
      const [, target = '', after] = tokens.slice(index + 1, index + 4);
      return !target.startsWith("'") || after !== ',' || isNamed([target]);
    });
  }
  const words = statement.command;
  const writes = ['.once', '.output', '.shell', '.system'].some((command) => isCommand(words, '.', command));
  return (writes || words.some((word) => word.startsWith('|'))) && isNamed(words);
}

/** Whether the script has such a dot command, with a first argument that matches. */
export function hasCommand({ statements }: ExpandedScript, shortest: string, whole: string, argument = /^/): boolean {
  return statements.some(
    (statement) =>
      'command' in statement &&
      isCommand(statement.command, shortest, whole) &&
      argument.test(statement.command[1] ?? ''),
  );
}

export function readAhead(script: string, probe: Probe): ExpandedScript {
  const statements: Statement[] = [];
  const seen = new Set<string>();
  let isComplete = true;
  let directory = '.';
  const locate = (file: string): string => (isAbsolute(file) ? file : join(directory, file));

  const follow = (file: string): void => {
    const path = locate(file);
    const isMadeByRun = file.startsWith('|') || statements.some((statement) => mayWrite(statement, file));
    if (seen.has(path) && !isMadeByRun) return;
    seen.add(path);
    const text = isMadeByRun ? undefined : readIncludedFile(path, probe, MOST_BYTES);
    if (text === undefined) isComplete = false;
    else visit(text);
  };
  const obey = (words: readonly string[]): void => {
    if (isCommand(words, '.cd', '.cd')) directory = locate(words[1] ?? '');
    if (isCommand(words, '.rea', '.read')) follow(words[1] ?? '');
  };
  const visit = (text: string): void => {
    if (!WORTH_SPLITTING.test(text)) return;
    for (const statement of statementsOf(text)) {
      if ('command' in statement || statement.tokens.some((token) => WORTH_SPLITTING.test(token)))
        statements.push(statement);
      if ('command' in statement) obey(statement.command);
    }
  };
  visit(script);
  return { statements, isComplete };
}
