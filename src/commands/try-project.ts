import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { type BuildContext, ensureEntry } from '../cache/entries.ts';
import { bytesOf, type Content, type Project } from '../drivers/tooling/project.ts';
import type { Job } from '../prepare/job.ts';
import { buildVariables } from '../prepare/tool-variables.ts';
import { Failure } from '../system/failure.ts';
import { uniqueSuffix } from '../system/files.ts';
import { findProgram } from '../system/find-program.ts';
import { Probe } from '../system/probe.ts';
import { writeStderr } from '../system/report.ts';
import { runTool, type ToolResult } from '../system/run-tool.ts';

/**
 * Builds a scratch copy of the project with the project's own command, and returns notes on that build. Fails if the
 * build fails.
 */
export async function tryProject(
  { files, commands: [command], trial }: Project,
  { script, probe }: Job,
): Promise<string[]> {
  const tool = toolOf(command);
  const untried = (reason: string): string[] => [`It is untried, because ${reason}`];
  if (!findProgram([tool], new Probe(probe.context))) return untried(`${tool} is not installed.`);

  const build = async (context: BuildContext): Promise<string[]> => {
    const { scratch, inputs, interruption } = context;
    inputs.markUncacheable('a project is tried each time');
    // Use the real path, because cargo reports the files that it reads by their real paths.
    const folder = join(realpathSync(scratch), 'project');
    writeFiles(folder, files);
    const variables = buildVariables(context, trial.variables);
    const ask = (words: readonly string[]): Promise<ToolResult> =>
      runTool({ program: '/usr/bin/env', words, variables, directory: folder, interruption });
    const output = await ask(command);
    if (output.succeeded) return trial.compare({ folder, output, context, ask });

    const lines = stripVTControlCharacters(output.stdout + output.stderr)
      .replaceAll(`${folder}/`, '')
      .split('\n')
      .filter((line) => line.trim() && !trial.reportLine?.test(line));
    const lack = lines.find((line) => trial.unavailable?.test(line));
    if (lack) return untried(`${tool} cannot work here: ${lack.trim()}`);
    writeStderr(lines.map((line) => `${line}\n`).join(''));
    throw new Failure(
      `cannot make a project of ${script.name}: ${tool} does not build it`,
      'Nothing was written. Change what the message above names.',
    );
  };
  const spec = { activity: `trying the project with ${tool}`, key: ['project', uniqueSuffix()], build };
  return (await ensureEntry(spec, new Probe(probe.context))).result;
}

/** The program that a command starts: `mvn`, for `env JAVA_HOME=/opt/jdk mvn package`. */
export function toolOf(command: readonly string[]): string {
  return command.find((word, index) => !(index === 0 ? word === 'env' : /^\w+=/.test(word))) ?? '';
}

export function writeFiles(folder: string, files: ReadonlyMap<string, Content>): void {
  for (const [name, content] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytesOf(content), { flag: 'wx' });
  }
}
