import { accessSync, constants, existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ensureEntry, useToolsEntry, type Workshop, writeCopy } from '../cache/entries.ts';
import { fill, fillWords, type Values } from '../profile/placeholders.ts';
import type { Build, Profile } from '../profile/profile.ts';
import { CompileError, Failure } from '../system/failure.ts';
import { succeeds } from '../system/files.ts';
import { tell } from '../system/report.ts';
import { runTool, type ToolResult } from '../system/run-tool.ts';
import type { Variables } from '../system/start.ts';
import { describeDeclaredInputs, describeProcessor, watchListedInputs } from './build-inputs.ts';
import { requireTool, type Tool, toolIdentity } from './find-tool.ts';
import type { Job } from './job.ts';
import { neededCopy } from './source.ts';

export interface BuildOrder {
  readonly profile: Profile;
  readonly build: Build;
  readonly compiler: Tool;
  readonly options: readonly string[];
  readonly values: Values;
}

/** The values of `{source}`, `{output}` and `{build}`. */
export type Built = { readonly source: string; readonly output: string; readonly build: string };

/** Compiles a script, unless the cache holds a build whose inputs are all unchanged. */
export async function ensureBuild(order: BuildOrder, job: Job): Promise<Built> {
  const { script, probe } = job;
  // A script builds the same from anywhere; only options typed by hand are relative to the caller.
  const directory = job.options.some(({ line }) => line === undefined) ? probe.workingDirectory() : script.directory;
  const program = probe.absolute(order.compiler.program);
  let warnings = '';
  const { build, options, values, compiler, profile } = order;
  const copy = neededCopy(script, profile);
  const settings = [copy?.name, build, profile.command, options, values, compiler.words, directory, program];
  const surroundings = [
    describeDeclaredInputs(build, values, probe),
    describeProcessor([...compiler.words, ...build.command, ...options]),
  ];
  const { result } = await ensureEntry(
    {
      activity: `compiling ${basename(script.path)}`,
      key: [
        'build',
        JSON.stringify(settings),
        toolIdentity(compiler, probe),
        JSON.stringify(surroundings),
        copy?.content ?? script.bytes,
      ],
      script: script.path,
      isByProduct: (file) => isByProduct(file, order),
      build: async (workshop) => {
        const folder = join(workshop.directory, 'build');
        mkdirSync(folder);
        const placed = copy && build.placeCopy?.(workshop.scratch, copy.content);
        const source = placed?.source ?? (copy ? writeCopy(workshop.directory, copy.name, copy.content) : script.path);
        const built = { source, build: folder, output: join(folder, 'script') };
        const tool = { program, words: [...compiler.words, ...(placed?.words ?? [])] };
        warnings = await compile({ ...order, compiler: tool }, built, directory, workshop, placed?.realPathOf);
        return profile.command[0] === '{output}' ? nameAfterScript(built, script.path) : built;
      },
    },
    probe,
  );
  tell(warnings);
  return result;
}

/** Returns the compiler's warnings. */
async function compile(
  order: BuildOrder,
  built: Built,
  directory: string,
  workshop: Workshop,
  realPathOf?: (path: string) => string,
): Promise<string> {
  const { build, compiler, options, profile } = order;
  const values = { ...order.values, ...built };
  for (const [name, text] of Object.entries(build.files)) writeFileSync(join(built.build, name), fill(text, values));

  const variables = buildVariables(workshop, build.variables);
  const run = ([name = '', ...words]: readonly string[]): Promise<ToolResult> => {
    const tool = name === build.command[0] ? compiler : requireTool([name], profile, workshop.inputs);
    const allWords = [...tool.words, ...fillWords(words, values, options)];
    return runTool({
      program: tool.program,
      words: allWords,
      variables,
      directory,
      interruption: workshop.interruption,
    });
  };
  const [compiled, listed] = await Promise.all([
    run(build.command),
    build.inputsCommand.length > 0 ? run(build.inputsCommand) : undefined,
  ]);
  const withScriptNamed = (text: string): string =>
    text.replaceAll(built.source, () => order.values.script ?? built.source);
  // Go shortens paths to be relative to where it ran, which is not where the person is.
  const diagnostics = withScriptNamed((build.printsInputs ? '' : compiled.stdout) + compiled.stderr).replace(
    /^\.(?=\/)/gm,
    () => directory,
  );
  if (!compiled.succeeded) throw new CompileError(diagnostics || `${compiler.program} failed without a message\n`);
  if (profile.command.includes('{output}') && !existsSync(built.output)) {
    throw new Failure(`${compiler.program} made no program`, 'Remove any option that changes or stops its output.');
  }
  // With inputs unknown, the build serves this run alone.
  if (listed?.succeeded === false) workshop.inputs.isSettled = false;
  const listing = [build.printsInputs ? compiled.stdout : '', listed?.stdout ?? ''];
  watchListedInputs(listing, options, built.build, directory, workshop, realPathOf);
  return withScriptNamed(compiled.stderr);
}

/** What was written for the compiler, and its lists of inputs, unless the command may read them. */
function isByProduct(file: string, { build, profile }: BuildOrder): boolean {
  const isForCompiler = file.endsWith('.d') || Object.hasOwn(build.files, basename(file));
  return (
    isForCompiler && basename(dirname(file)) === 'build' && !profile.command.some((word) => word.includes('{build'))
  );
}

/** So that `ps` and `top` show the script's name. */
export function nameAfterScript(built: Built, scriptPath: string): Built {
  const output = join(dirname(built.build), 'bin', basename(scriptPath));
  mkdirSync(dirname(output));
  renameSync(built.output, output);
  return { ...built, output };
}

export function buildVariables({ inputs, scratch }: Workshop, changes: Build['variables'] = {}): Variables {
  const { variables } = inputs.start;
  const { XDG_CACHE_HOME, HOME } = variables;
  const hasHome = XDG_CACHE_HOME || (HOME && succeeds(() => accessSync(HOME, constants.W_OK)));
  // Go refuses to build without a cache of its own.
  const toolCache = hasHome ? {} : { XDG_CACHE_HOME: useToolsEntry(variables) };
  // These would send a compiler to make's jobserver, whose descriptors it does not get.
  const ofMake = { MAKEFLAGS: null, MFLAGS: null, CARGO_MAKEFLAGS: null };
  const all = Object.entries({ ...variables, ...toolCache, TMPDIR: scratch, ...ofMake, ...changes });
  return Object.fromEntries(all.flatMap(([name, value]) => (value === null ? [] : [[name, value]])));
}
