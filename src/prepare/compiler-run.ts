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
  /** For use in a cache key: the compiler, its working directory, and the settings that it obeys besides `options`. */
  readonly identity: string;
  /** Runs the profile's commands, and returns the files that they list. Fails if the script does not compile. */
  compile(changes?: Overrides): Promise<string[]>;
  /** Runs the compiler with other words. */
  ask(words: readonly string[], changes?: Overrides): Promise<ToolResult>;
  /** Warns that `command` failed to list the build's inputs, and marks the build uncacheable. */
  warnOfUnknownInputs(command: string, failed: ToolResult): void;
}

interface CompilerSetup extends Pick<CompilerRun, 'context' | 'directory' | 'built' | 'identity'> {
  readonly request: BuildRequest;
  readonly variables: Overrides | undefined;
  readonly placed: SourceCopy | undefined;
  /** Collects warnings, which the caller prints after the build. */
  readonly messages: string[];
}

export function openCompilerRun(setup: CompilerSetup): CompilerRun {
  const { request, context, directory, built, identity } = setup;
  for (const [name, text] of Object.entries(request.build.files))
    writeFileSync(join(built.build, name), fill(text, { ...request.values, ...built }));
  return {
    context,
    directory,
    options: request.options,
    built,
    identity,
    compile: (changes) => compile(setup, changes),
    warnOfUnknownInputs: (command, failed) => warnOfUnknownInputs(setup, command, failed),
    ask: (words, changes) => start(setup, request.compiler, words, changes),
  };
}

async function compile(setup: CompilerSetup, changes?: Overrides): Promise<string[]> {
  const { request, context, directory, built, placed } = setup;
  const { build, profile } = request;
  const [compiled, listed] = await Promise.all([
    runSteps(setup, changes),
    build.inputsCommand.length > 0 ? runCommand(setup, build.inputsCommand, changes) : undefined,
  ]);
  requireProgram(setup, compiled);
  setup.messages.push(withScriptNamed(setup, compiled.stderr));
  if (listed?.succeeded === false)
    warnOfUnknownInputs(setup, `the inputs-command of ${profile.file ?? profile.name}`, listed);
  const rules = listFilesBelow(built.build).filter((file) => file.endsWith('.d'));
  const texts = [
    build.printsInputs ? compiled.stdout : '',
    listed?.stdout ?? '',
    ...rules.map((file) => readFileSync(file, 'utf8')),
  ];
  return watchListed({ text: texts.join('\n'), directory, realPathOf: placed?.realPathOf }, context);
}

function requireProgram(setup: CompilerSetup, compiled: ToolResult): void {
  const { build, compiler, profile } = setup.request;
  if (!compiled.succeeded) {
    const diagnostics = (build.printsInputs ? '' : compiled.stdout) + compiled.stderr;
    // Go prints paths relative to the folder where it ran, which is not the user's working directory.
    const absolute = diagnostics.replace(/^\.(?=\/)/gm, () => setup.directory);
    throw new CompileError(withScriptNamed(setup, absolute) || `${compiler.program} failed without a message\n`);
  }
  if (profile.command.includes('{output}') && !existsSync(setup.built.output))
    throw new Failure(`${compiler.program} made no program`, 'Remove any option that changes or stops its output.');
}

/** Runs the profile's `command` and its `then` commands until one fails, and joins their output. */
async function runSteps(setup: CompilerSetup, changes?: Overrides): Promise<ToolResult> {
  const { command, laterCommands } = setup.request.build;
  let all = await runCommand(setup, command, changes);
  for (const step of laterCommands) {
    if (!all.succeeded) break;
    const { succeeded, stdout, stderr } = await runCommand(setup, step, changes);
    all = { succeeded, stdout: all.stdout + stdout, stderr: all.stderr + stderr };
  }
  return all;
}

function runCommand(setup: CompilerSetup, command: readonly string[], changes?: Overrides): Promise<ToolResult> {
  const { build, compiler, options, profile, values } = setup.request;
  const [name = '', ...words] = command;
  const tool = name === build.command[0] ? compiler : requireTool([name], profile, setup.context.inputs);
  return start(setup, tool, fillWords(words, { ...values, ...setup.built }, options), changes);
}

function start(setup: CompilerSetup, tool: Tool, words: readonly string[], changes?: Overrides): Promise<ToolResult> {
  const { context, directory, variables } = setup;
  return runTool({
    program: tool.program,
    words: [...tool.words, ...words],
    variables: buildVariables(context, { ...variables, ...changes }),
    directory,
    interruption: context.interruption,
  });
}

/** Replaces the paths of the script's copy, and of the links beside the copy, by the real paths. */
function withScriptNamed({ request, built, placed }: CompilerSetup, text: string): string {
  const named = text.replaceAll(built.source, () => request.values.script ?? built.source);
  return placed?.realPathOf(named) ?? named;
}

function warnOfUnknownInputs(setup: CompilerSetup, command: string, { stderr }: ToolResult): void {
  setup.context.inputs.markUncacheable(`${command} fails, so the inputs of the build are not known`);
  setup.messages.push(`shebang-run: warning: ${command} failed, so this script is built on every run:\n`);
  setup.messages.push(withScriptNamed(setup, stderr).replace(/[^\n]$/, '$&\n'));
}
