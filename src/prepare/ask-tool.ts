import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../cache/entries.ts';
import { Failure, STATUS } from '../system/failure.ts';
import { Probe } from '../system/probe.ts';
import { runTool, type ToolResult } from '../system/run-tool.ts';
import { type Tool, toolIdentity } from './find-tool.ts';
import type { Job } from './job.ts';
import { buildVariables, type Overrides } from './tool-variables.ts';

export interface Query {
  readonly words: readonly string[];
  readonly variables?: Overrides;
  /**
   * A file for the tool to read; its path becomes the last word. The tool then runs in the script's folder, so that a
   * version manager's shim picks the script's version.
   */
  readonly file?: { readonly name: string; readonly text: string };
  /** Whether a failed run is a valid answer, to be cached. Any other failed run is an error. */
  isAnswer?(stderr: string): boolean;
}

/** Runs a tool for an answer that depends only on the tool and the query, and so is cached. */
export async function askTool(tool: Tool, query: Query, { script, probe }: Job): Promise<ToolResult> {
  const build = async (context: BuildContext): Promise<ToolResult> => {
    const path = query.file && join(context.scratch, query.file.name);
    if (path) writeFileSync(path, query.file?.text ?? '');
    const result = await runTool({
      program: probe.absolute(tool.program),
      words: [...tool.words, ...query.words, ...(path ? [path] : [])],
      variables: buildVariables(context, query.variables),
      directory: query.file ? script.directory : context.scratch,
      interruption: context.interruption,
    });
    if (result.succeeded || query.isAnswer?.(result.stderr)) return result;
    throw new Failure(`${tool.program} failed: ${result.stderr.trim()}`, 'Check that it works.', STATUS.cannotRun);
  };
  const key = ['query', toolIdentity(tool, probe), JSON.stringify([tool.words, query])];
  return (await ensureEntry({ activity: `asking ${basename(tool.program)}`, key, build }, probe)).result;
}

/**
 * Caches what a compiler says about itself, so that an edit of the script does not ask again. `ask` guards what the
 * answer depends on. Those guards stay out of the plan; the build adds the few that it needs.
 */
export async function askOnce<Answer>(
  key: readonly string[],
  { inputs }: Pick<BuildContext, 'inputs'>,
  ask: (context: BuildContext) => Promise<Answer>,
): Promise<Answer> {
  const spec = { activity: 'asking the compiler about itself', key: ['compiler', ...key], build: ask };
  return (await ensureEntry(spec, new Probe(inputs.context))).result;
}
