import { accessSync, constants, existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ensureEntry, type Workshop } from '../cache/entries.ts';
import { CompileError, Failure } from '../system/failure.ts';
import { attempt } from '../system/files.ts';
import { findProgram } from '../system/find-program.ts';
import { tell } from '../system/report.ts';
import { runTool, type ToolResult } from '../system/run-tool.ts';
import type { Variables } from '../system/start.ts';
import { watchDeclaredInputs, watchListedInputs } from './build-inputs.ts';
import { notInstalled, type Tool } from './find-tool.ts';
import type { Job } from './job.ts';
import { fill, fillWords, type Values } from './profile/placeholders.ts';
import type { Build, Profile } from './profile/profile.ts';

export interface BuildOrder {
  readonly profile: Profile;
  readonly build: Build;
  readonly compiler: Tool;
  readonly options: readonly string[];
  readonly values: Values;
}

/** The values of `{output}` and `{build}`. */
export type Built = { readonly output: string; readonly build: string };

/** Compiles a script, unless the cache holds a build whose inputs are all unchanged. */
export async function ensureBuild(order: BuildOrder, job: Job): Promise<Built> {
  const { script, probe } = job;
  // A script builds the same from anywhere; only options typed by hand are relative to the caller.
  const directory = job.options.some(({ line }) => line === undefined) ? probe.workingDirectory() : script.directory;
  const program = probe.absolute(order.compiler.program);
  let warnings = '';
  const { build, options, values, compiler, profile } = order;
  const settings = [build, profile.command, options, values, compiler.words, directory, program];
  const { result } = await ensureEntry(
    {
      activity: `compiling ${basename(script.path)}`,
      key: ['build', JSON.stringify(settings), probe.observe('stamp', compiler.program), script.bytes],
      script: script.path,
      build: async (workshop) => {
        const { built, stderr } = await compile({ ...order, compiler: { ...compiler, program } }, directory, workshop);
        warnings = stderr;
        return profile.command[0] === '{output}' ? nameAfterScript(built, script.path) : built;
      },
    },
    probe,
  );
  tell(warnings);
  return result;
}

async function compile(
  order: BuildOrder,
  directory: string,
  workshop: Workshop,
): Promise<{ built: Built; stderr: string }> {
  const { build, compiler, options, profile } = order;
  const built = { build: join(workshop.directory, 'build'), output: join(workshop.directory, 'build/script') };
  const values = { ...order.values, ...built };
  mkdirSync(built.build);
  for (const [name, text] of Object.entries(build.files)) writeFileSync(join(built.build, name), fill(text, values));
  watchDeclaredInputs(build, values, workshop.inputs);

  const variables = buildVariables(workshop);
  const run = ([name = '', ...words]: readonly string[]): Promise<ToolResult> => {
    const isCompiler = name === build.command[0];
    const program = isCompiler ? compiler.program : findProgram([name], workshop.inputs);
    if (!program) throw notInstalled(name, profile.install);
    const allWords = [...(isCompiler ? compiler.words : []), ...fillWords(words, values, options)];
    return runTool({ program, words: allWords, variables, directory, abort: workshop.abort });
  };
  const [listed, compiled] = await Promise.all([
    build.inputsCommand.length > 0 ? run(build.inputsCommand) : undefined,
    run(build.command),
  ]);
  // Go shortens paths to be relative to where it ran, which is not where the person is.
  const diagnostics = ((build.printsInputs ? '' : compiled.stdout) + compiled.stderr).replace(
    /^\.(?=\/)/gm,
    () => directory,
  );
  if (!compiled.succeeded) throw new CompileError(diagnostics || `${compiler.program} failed without a message\n`);
  if (profile.command.includes('{output}') && !existsSync(built.output)) {
    throw new Failure(`${compiler.program} made no program`, 'Remove any option that changes or stops its output.');
  }
  // With inputs unknown, the build serves this run alone.
  if (listed?.succeeded === false) workshop.inputs.isSettled = false;
  const listing = [build.printsInputs ? compiled.stdout : '', listed?.stdout ?? '', ...options];
  watchListedInputs(listing, built.build, directory, workshop);
  return { built, stderr: compiled.stderr };
}

/** So that `ps` and `top` show the script's name. */
function nameAfterScript(built: Built, scriptPath: string): Built {
  const output = join(dirname(built.build), 'bin', basename(scriptPath));
  mkdirSync(dirname(output));
  renameSync(built.output, output);
  return { ...built, output };
}

function buildVariables({ inputs, scratch, directory }: Workshop): Variables {
  const { variables } = inputs.start;
  const { XDG_CACHE_HOME, HOME } = variables;
  const hasHome = XDG_CACHE_HOME || (HOME && attempt(() => accessSync(HOME, constants.W_OK) ?? true));
  // Go refuses to build without a cache of its own.
  const toolCache = hasHome ? {} : { XDG_CACHE_HOME: join(directory, '../../tools') };
  return { ...variables, ...toolCache, TMPDIR: scratch };
}
