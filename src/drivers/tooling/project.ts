// What a driver gives `export --project`.
import { readFileSync } from 'node:fs';
import type { BuildContext } from '../../cache/entries.ts';
import type { Overrides } from '../../prepare/tool-variables.ts';
import type { Variables } from '../../system/process-context.ts';
import type { ToolResult } from '../../system/run-tool.ts';

export type Content = string | Buffer | { readonly copyOf: string };

export function isCopy(content: Content): content is { readonly copyOf: string } {
  return typeof content === 'object' && 'copyOf' in content;
}

export function bytesOf(content: Content): Buffer {
  if (typeof content === 'string') return Buffer.from(content);
  return 'copyOf' in content ? readFileSync(content.copyOf) : content;
}

export interface Project {
  /** By relative path. */
  readonly files: ReadonlyMap<string, Content>;
  /** The words of the commands that build and run it, from its folder. */
  readonly commands: readonly [build: readonly string[], run: readonly string[]];
  /** What the user should know about the project. */
  readonly notes: readonly string[];
  readonly trial: Trial;
}

/** How a scratch copy of a project is built, and compared with the script's own build. */
export interface Trial {
  /** Variables that make the tool report what it uses, and keep its work inside the copy. */
  readonly variables: Overrides;
  /** Matches a line that the tool prints only because of those variables. */
  readonly reportLine?: RegExp;
  /** Matches what the tool prints when this machine lacks what it needs, such as a plugin. */
  readonly unavailable?: RegExp;
  /** Returns a note for each difference. */
  compare(built: BuiltProject): Promise<string[]>;
}

export interface BuiltProject {
  readonly folder: string;
  readonly output: ToolResult;
  readonly context: BuildContext;
  /** Runs another command in the folder. */
  ask(words: readonly string[]): Promise<ToolResult>;
}

/** One of a project's commands, with variables set for it. */
export function withVariables(variables: Variables, words: readonly string[]): readonly string[] {
  const assignments = Object.entries(variables).map((pair) => pair.join('='));
  return assignments.length > 0 ? ['env', ...assignments, ...words] : words;
}
