import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import { type Content, withVariables } from '../drivers/tooling.ts';
import { toolingOf } from '../drivers/tooling-table.ts';
import { readJob } from '../planner/make-plan.ts';
import { shebangOf } from '../script/first-line.ts';
import { errorReason, Failure } from '../system/failure.ts';
import { attempt, listNames, statIfPresent } from '../system/files.ts';
import { Probe } from '../system/probe.ts';
import type { Start } from '../system/start.ts';
import { shellWords } from '../system/words.ts';
import { say } from './shared/output.ts';
import { assignmentsForEnv, startOf } from './shared/start-of.ts';

const OUR_VARIABLES = /SHEBANG_RUN_(NAME|SCRIPT|DIRECTORY)\b/;

/** Writes a project that the language's own tool builds. */
export async function exportProject(file: string, output: string, start: Start): Promise<void> {
  const { choice, job } = readJob(new Probe(startOf(file, start)));
  // The path that is checked must be the one that is written, and `new/..` does not exist until `new` does.
  const folder = normalize(output);
  requireEmpty(folder);
  const { project: makeProject } = toolingOf(choice.profile);
  if (!choice.profile || !makeProject) {
    const problem = `cannot make a project of ${file}: there is no kind of project for ${choice.name}`;
    throw new Failure(problem, 'Scripts in C, C++, Go, Rust, Java and jshell can become projects.');
  }
  const callersUmask = process.umask(0o077);
  const { files, commands, notes } = await makeProject(choice.profile, job);
  process.umask(callersUmask);
  const unset = OUR_VARIABLES.exec(job.script.bytes.toString())?.[0];
  const variables = assignmentsForEnv(shebangOf(job.script), start.variables);
  const lines = commands.map((words) => shellWords(...withVariables(variables, words)));
  const readme = `Build it and run it:\n\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`;
  writeAllOrNone(folder, new Map([['README.md', readme], ...files]));
  say(
    `Wrote ${folder}. Build it and run it: ${[shellWords('cd', folder), ...lines].join(' && ')}`,
    ...notes,
    ...(unset ? [`It reads ${unset}, which only shebang-run sets.`] : []),
  );
}

function requireEmpty(folder: string): void {
  if (statIfPresent(folder) && attempt(() => readdirSync(folder).length) !== 0)
    throw new Failure(`${folder} exists, and is not an empty folder`, 'It was left alone. Give -o another name.');
}

function writeAllOrNone(folder: string, files: ReadonlyMap<string, Content>): void {
  // The build may have taken a while.
  requireEmpty(folder);
  let made: string | undefined;
  try {
    made = mkdirSync(folder, { recursive: true });
    for (const [name, content] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      const bytes = typeof content === 'object' && 'copyOf' in content ? readFileSync(content.copyOf) : content;
      writeFileSync(join(folder, name), bytes, { flag: 'wx' });
    }
  } catch (error) {
    const ours = listNames(folder).filter((name) =>
      [...files.keys()].some((path) => `${path}/`.startsWith(`${name}/`)),
    );
    for (const path of made ? [made] : ours.map((name) => join(folder, name)))
      rmSync(path, { recursive: true, force: true });
    throw new Failure(
      `cannot write ${folder}: ${errorReason(error)}`,
      'Check that you may write there, and the free space.',
    );
  }
}
