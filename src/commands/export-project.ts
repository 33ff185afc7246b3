import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { type Content, isCopy, withVariables } from '../drivers/tooling/project.ts';
import { toolingOf } from '../drivers/tooling/table.ts';
import { readJob } from '../planner/make-plan.ts';
import { shebangOf } from '../script/first-line.ts';
import type { Script } from '../script/read-script.ts';
import { errorReason, Failure } from '../system/failure.ts';
import { attempt, listNames, statIfPresent } from '../system/files.ts';
import { uninterrupted } from '../system/interruption.ts';
import { escapeRegExp } from '../system/name-patterns.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { PRIVATE_UMASK } from '../system/umask.ts';
import { shellWords } from '../system/words.ts';
import { say } from './shared/output.ts';
import { assignmentsForEnv, processContextOf } from './shared/process-context-of.ts';
import { tryProject, writeFiles } from './try-project.ts';

const OUR_VARIABLES = /SHEBANG_RUN_(NAME|SCRIPT|DIRECTORY)\b/;
const MAY_HOLD_SECRETS = /(^|\/)\.env(\.[^/]*)?$/;

/** Writes a project, once the language's own tool has built a copy of it. */
export async function exportProject(file: string, output: string, context: ProcessContext): Promise<void> {
  const { choice, job } = readJob(new Probe(processContextOf(file, context)));
  // Normalise the path, so that the check and the write see the same folder. `new/..` would pass the check, because it
  // does not exist until `new` does.
  const folder = normalize(output);
  requireEmpty(folder);
  const { project: makeProject } = toolingOf(choice.profile);
  if (!choice.profile || !makeProject) {
    const problem = `cannot make a project of ${file}: there is no kind of project for ${choice.name}`;
    throw new Failure(problem, 'Scripts in C, C++, Go, Rust, Java and jshell can become projects.');
  }
  const callersUmask = process.umask(PRIVATE_UMASK);
  const project = await makeProject(choice.profile, job, job.probe.absolute(folder));
  const variables = assignmentsForEnv(shebangOf(job.script), context.variables);
  const [build, run] = project.commands;
  const commands = [withVariables(variables, build), withVariables(variables, run)] as const;
  const lines = commands.map((words) => shellWords(...words));
  const readme = `Build it and run it:\n\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`;
  const hasReadme = [...project.files.keys()].some((name) => name.toLowerCase() === 'readme.md');
  const files = new Map([[hasReadme ? 'BUILDING.md' : 'README.md', readme], ...project.files]);
  const differences = await tryProject({ ...project, files, commands }, job);
  process.umask(callersUmask);
  await uninterrupted(() => writeAllOrNone(folder, files));
  say(
    `Wrote ${folder}. Build it and run it: ${[shellWords('cd', folder), ...lines].join(' && ')}`,
    ...project.notes,
    ...differences,
    ...noteLooseEnds(files, job.script, choice.profile.file),
  );
}

/** Notes on what may go wrong when the project is moved or shared, which a trial build cannot show. */
export function noteLooseEnds(
  files: ReadonlyMap<string, Content>,
  script: Script,
  usersProfile: string | undefined,
): string[] {
  const unset = OUR_VARIABLES.exec(script.bytes.toString())?.[0];
  return [
    ...noteMentions(files, script.directory),
    ...[...files.keys()]
      .filter((name) => MAY_HOLD_SECRETS.test(name))
      .map((name) => `It has a copy of ${name}, which may hold secrets.`),
    ...(usersProfile ? [`The commands and variables that ${usersProfile} sets are not in the project.`] : []),
    ...(unset ? [`It reads ${unset}, which only shebang-run sets.`] : []),
  ];
}

/** Notes each file that names the script's folder. Such a path passes the trial, but fails once the folder is gone. */
function noteMentions(files: ReadonlyMap<string, Content>, directory: string): string[] {
  const mention = new RegExp(`(?<!\\w\\w)${escapeRegExp(directory)}(?![\\w.-])`);
  const names = [...files].flatMap(([name, content]) => (!isCopy(content) && mention.test(`${content}`) ? name : []));
  return directory === '/' ? [] : names.map((name) => `Its ${name} still names the script's folder, ${directory}.`);
}

function requireEmpty(folder: string): void {
  if (statIfPresent(folder) && attempt(() => readdirSync(folder).length) !== 0)
    throw new Failure(`${folder} exists, and is not an empty folder`, 'It was left alone. Give -o another name.');
}

export function writeAllOrNone(folder: string, files: ReadonlyMap<string, Content>): void {
  // The folder is checked again, because the trial build may have taken a while.
  requireEmpty(folder);
  let made: string | undefined;
  try {
    made = mkdirSync(folder, { recursive: true });
    writeFiles(folder, files);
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
