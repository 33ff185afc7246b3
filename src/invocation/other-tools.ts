import { basename } from 'node:path';
import { peekLines } from './shebang-line.ts';
import { commandsOf, type ToolCommand } from './tool-command.ts';
import { TOOLS, type ToolOptions } from './tool-table.ts';

/** What a first line that was written for another tool says about its script. */
export interface OtherTool extends ToolOptions, Pick<ToolCommand, 'words' | 'variables' | 'unsupported'> {
  readonly name: string;
  readonly language: string;
}

export function otherToolOf(line: string): OtherTool | undefined {
  for (const { program, words, after, variables, unsupported } of commandsOf(line)) {
    const name = basename(program);
    const implied = Object.hasOwn(TOOLS, name) ? TOOLS[name]?.(words, after) : undefined;
    if (!implied) continue;
    const fixed = implied.fixedArguments ?? after.filter((word) => !/^--?$/.test(word));
    return {
      ...implied,
      name,
      words,
      variables,
      unsupported: [...unsupported, ...fixed.map((word) => `the argument ${word}`)],
    };
  }
  return undefined;
}

export function isForOtherTool(path: string): boolean {
  return otherToolOf(peekLines(path)[0] ?? '') !== undefined;
}
