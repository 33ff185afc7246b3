import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildContext } from '../cache/entries.ts';
import { fill, fillWords, type Values } from '../profile/placeholders.ts';
import type { Build, Profile } from '../profile/profile.ts';
import { CompileError, Failure } from '../system/failure.ts';
import { listFilesBelow } from '../system/files.ts';
import { runTool, type ToolResult } from '../system/run-tool.ts';
import { requireTool, type Tool } from './find-tool.ts';
import { watchListed } from './inputs/listed.ts';
import type { SourceCopy } from './source.ts';
import { buildVariables, type Overrides } from './tool-variables.ts';

export interface BuildRequest {
  readonly profile: Profile;
  readonly build: Build;
  readonly compiler: Tool;
  readonly options: readonly string[];
  readonly values: Values;
}

/** The values of `{source}`, `{output}` and `{build}`. */
export type BuildPaths = { readonly source: string; readonly output: string; readonly build: string };

/** The compiler of one build, as a driver sees it in `BuildHooks.compile`. */
export interface CompilerRun {
  readonly context: BuildContext;
  readonly directory: string;
  readonly options: readonly string[];
  readonly built: BuildPaths;
  /** For a key: the compiler, where it runs, and the settings that it obeys besides `options`. */
  readonly identity: string;
  /** Runs the profile's commands, and returns the files that they list. Fails if the script does not compile. */
  compile(changes?: Overrides): Promise<string[]>;
  /** Runs the compiler with other words. */
  ask(words: readonly string[], changes?: Overrides): Promise<ToolResult>;
  /** Says why the build's inputs are not known, so that it serves this run alone. */
  warnOfUnknownInputs(command: string, failed: ToolResult): void;
}

/** Warnings go into `messages`. */
export function openCompilerRun(
  request: BuildRequest,
  { context, directory, built, identity }: Pick<CompilerRun, 'context' | 'directory' | 'built' | 'identity'>,
  variables: Overrides | undefined,
  placed: SourceCopy | undefined,
  messages: string[],
): CompilerRun {
  const { build, compiler, options, profile } = request;
  const values = { ...request.values, ...built };
  for (const [name, text] of Object.entries(build.files)) writeFileSync(join(built.build, name), fill(text, values));

  const start = ({ program, words }: Tool, more: readonly string[], changes?: Overrides): Promise<ToolResult> =>
    runTool({
      program,
      words: [...words, ...more],
      variables: buildVariables(context, { ...variables, ...changes }),
      directory,
      interruption: context.interruption,
    });
  const run = ([name = '', ...words]: readonly string[], changes?: Overrides): Promise<ToolResult> => {
    const tool = name === build.command[0] ? compiler : requireTool([name], profile, context.inputs);
    return start(tool, fillWords(words, values, options), changes);
  };
  const runSteps = async (changes?: Overrides): Promise<ToolResult> => {
    let all = await run(build.command, changes);
    for (const step of build.laterCommands) {
      if (!all.succeeded) break;
      const { succeeded, stdout, stderr } = await run(step, changes);
      all = { succeeded, stdout: all.stdout + stdout, stderr: all.stderr + stderr };
    }
    return all;
  };
  const withScriptNamed = (text: string): string => {
    const named = text.replaceAll(built.source, () => request.values.script ?? built.source);
    return placed?.realPathOf(named) ?? named;
  };
  const warnOfUnknownInputs = (command: string, { stderr }: ToolResult): void => {
    context.inputs.markUncacheable(`${command} fails, so the inputs of the build are not known`);
    messages.push(`shebang-run: warning: ${command} failed, so this script is built on every run:\n`);
    messages.push(withScriptNamed(stderr).replace(/[^\n]$/, '$&\n'));
  };
  const compile = async (changes?: Overrides): Promise<string[]> => {
    const [compiled, listed] = await Promise.all([
      runSteps(changes),
      build.inputsCommand.length > 0 ? run(build.inputsCommand, changes) : undefined,
    ]);
    if (!compiled.succeeded) {
      const diagnostics = (build.printsInputs ? '' : compiled.stdout) + compiled.stderr;
      // Go shortens paths to be relative to where it ran, which is not where the person is.
      const absolute = withScriptNamed(diagnostics.replace(/^\.(?=\/)/gm, () => directory));
      throw new CompileError(absolute || `${compiler.program} failed without a message\n`);
    }
    if (profile.command.includes('{output}') && !existsSync(built.output))
      throw new Failure(`${compiler.program} made no program`, 'Remove any option that changes or stops its output.');
    messages.push(withScriptNamed(compiled.stderr));
    if (listed?.succeeded === false)
      warnOfUnknownInputs(`the inputs-command of ${profile.file ?? profile.name}`, listed);
    const rules = listFilesBelow(built.build).filter((file) => file.endsWith('.d'));
    const texts = [
      build.printsInputs ? compiled.stdout : '',
      listed?.stdout ?? '',
      ...rules.map((file) => readFileSync(file, 'utf8')),
    ];
    return watchListed({ text: texts.join('\n'), directory, realPathOf: placed?.realPathOf }, context);
  };
  return {
    context,
    directory,
    options,
    built,
    identity,
    compile,
    warnOfUnknownInputs,
    ask: (words, changes) => start(compiler, words, changes),
  };
}
