import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import { fillCommand } from '../../../launch/fill-command.ts';
import type { Command } from '../../../plan/command.ts';
import { prepareByProfile } from '../../../prepare/by-profile.ts';
import type { Job, PreparedCommand } from '../../../prepare/job.ts';
import { placePrelude } from '../../../prepare/prelude.ts';
import { fill } from '../../../profile/placeholders.ts';
import type { Profile } from '../../../profile/profile.ts';
import { CompileError, Failure } from '../../../system/failure.ts';
import { writeStderr } from '../../../system/report.ts';
import { runTool, type ToolResult } from '../../../system/run-tool.ts';
import { guardInputs } from '../inputs/reported.ts';
import { withOptionsFirst, withoutMainOption, withoutPreloads } from '../script/options.ts';

/** The files that are loaded for a build, in this order, because main.sml uses inputs.sml. */
const BUILDER = ['inputs.sml', 'main.sml'];

/** Evaluates a `--main` script's declarations, unless the cache has the result. Returns the saved state's path. */
export async function ensureState(profile: Profile, job: Job): Promise<string> {
  const { script, probe } = job;
  // A build runs in the script's folder, so its result is the same from anywhere. But options that were typed by hand
  // are relative to the caller's folder.
  const isTyped = job.options.some(({ line }) => line === undefined);
  const directory = isTyped ? probe.workingDirectory() : script.directory;
  const command = await prepareBuilder(profile, job);
  const { words, variables } = fillCommand(command, []);
  let printed = '';
  const build = async (context: BuildContext): Promise<string> => {
    const [state, inputs] = [join(context.directory, 'state'), join(context.scratch, 'inputs')];
    const { succeeded, stdout, stderr } = await runPoly(command, [state, inputs], directory, job, context);
    printed = stdout + stderr;
    if (!existsSync(state) && (succeeded || existsSync(inputs))) throw endedEarly(job, printed);
    if (!succeeded) throw new CompileError(printed);
    guardInputs(readFileSync(inputs, 'utf8'), words, directory, context);
    return state;
  };
  // The key need not name the version of Poly/ML: the words include the prelude's cache entry, which differs for
  // another Poly/ML.
  const key = ['poly-main', JSON.stringify([words, variables, directory, script.path]), script.bytes];
  const { result } = await ensureEntry({ activity: `compiling ${basename(script.path)}`, key, script, build }, probe);
  writeStderr(printed);
  return result;
}

/** The profile's own command, with the script's state in place of the prelude's. */
export async function prepareFromState(
  state: string,
  profile: Profile,
  job: Job,
  ownOptions: readonly string[] = [],
): Promise<PreparedCommand> {
  const withState = (words: readonly string[]): string[] => words.map((word) => fill(word, { prelude: state }));
  const loading = {
    ...profile,
    command: withState(profile.command),
    copyCommand: profile.copyCommand && withState(profile.copyCommand),
  };
  const ofRuntime = withoutPreloads(withoutMainOption(job));
  const { command } = await prepareByProfile(loading, withOptionsFirst(ofRuntime, ownOptions));
  return { command, mode: 'compiled' };
}

/** Runs a profile's command as part of a build, which has no stdin. */
export function runPoly(
  command: Command,
  scriptArguments: readonly string[],
  directory: string,
  { script, probe }: Job,
  { interruption }: Pick<BuildContext, 'interruption'>,
): Promise<ToolResult> {
  const { words, variables } = fillCommand(command, scriptArguments);
  // The build sees the real path as the script's name, because one build serves every link to the script.
  const identity = {
    SHEBANG_RUN_NAME: script.path,
    SHEBANG_RUN_SCRIPT: script.path,
    SHEBANG_RUN_DIRECTORY: script.directory,
  };
  return runTool({
    program: probe.absolute(command.program),
    words: words.slice(1),
    variables: { ...probe.context.variables, ...variables, ...identity },
    directory,
    interruption,
  });
}

async function prepareBuilder(profile: Profile, job: Job): Promise<Command> {
  if (!profile.command.includes('{options}')) {
    const advice = `Add "{options}" to the command in ${profile.file}, before "shebangRunMain ()" is evaluated.`;
    throw new Failure(`${profile.name} takes no options, but got --main`, advice);
  }
  const uses: string[] = [];
  for (const file of BUILDER)
    uses.push('--use', await placePrelude({ asset: `drivers/poly/build/${file}` }, profile, {}, job));
  return (await prepareByProfile(profile, withOptionsFirst(withoutMainOption(job), uses))).command;
}

function endedEarly({ script }: Job, printed: string): Failure {
  writeStderr(printed);
  return new Failure(
    `${script.path} exited while its declarations were evaluated, so it could not be built`,
    'With --main, exit only inside main, and do not call main yourself.',
  );
}
