import { isAbsolute, join } from 'node:path';
import type { Probe } from '../../system/probe.ts';
import { readIncludedFile } from '../wrapping/included-file.ts';
import { type Statement, statementsOf } from './statements.ts';

/** What a script will run, with the files that it reads put in their places. */
export interface Reading {
  readonly statements: readonly Statement[];
  readonly texts: readonly string[];
  /** False if it also reads a pipe, or a file that it may make itself. */
  readonly isWhole: boolean;
}

const WORTH_SPLITTING = /\b(args|script)\b|^\.(rea|cd)/im;

export function isCommand(words: readonly string[], shortest: string, whole: string): boolean {
  const [name = ''] = words;
  return name.startsWith(shortest) && whole.startsWith(name);
}

export function readAhead(script: string, probe: Probe): Reading {
  const statements: Statement[] = [];
  const texts: string[] = [];
  const seen = new Set<string>();
  let isWhole = true;
  let directory = '.';
  const locate = (file: string): string => (isAbsolute(file) ? file : join(directory, file));

  const follow = (file: string): void => {
    const path = locate(file);
    if (seen.has(path)) return;
    seen.add(path);
    const isNamedElsewhere = texts.some((text) => text.replace(/^\.rea.*/gm, '').includes(file));
    const text = file.startsWith('|') || isNamedElsewhere ? undefined : readIncludedFile(path, probe);
    if (text === undefined) isWhole = false;
    else visit(text);
  };
  const visit = (text: string): void => {
    texts.push(text);
    for (const statement of WORTH_SPLITTING.test(text) ? statementsOf(text) : []) {
      statements.push(statement);
      const words = 'command' in statement ? statement.command : [];
      if (isCommand(words, '.cd', '.cd')) directory = locate(words[1] ?? '');
      if (isCommand(words, '.rea', '.read')) follow(words[1] ?? '');
    }
  };
  visit(script);
  return { statements, texts, isWhole };
}
