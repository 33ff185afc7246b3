import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type BuildContext, type EntrySpec, ensureEntry, writeCopy } from '../cache/entries.ts';
import type { Script } from '../script/read-script.ts';
import { writeStderr } from '../system/report.ts';
import { type BuildPaths, type BuildRequest, type CompilerRun, openCompilerRun } from './compiler-run.ts';
import { compilerIdentity } from './find-tool.ts';
import { placeAmongLinks } from './in-place/place.ts';
import { describeDeclaredInputs, describeProcessor } from './inputs/declared.ts';
import { watchNamed } from './inputs/named.ts';
import type { Job } from './job.ts';
import { neededCopy, type SourceCopy } from './source.ts';
import type { Overrides } from './tool-variables.ts';

/** What a driver adds to its profile's build. */
export interface BuildHooks {
  /** Further things that the result depends on. */
  readonly key?: readonly string[];
  /** Variables that are set for the compiler, but not for the script. */
  readonly variables?: Overrides;
  /** Where the compiler runs. */
  readonly directory?: string | undefined;
  /** Writes the script's copy below `scratch`, where the compiler will find the neighbours beside it. */
  placeCopy?(scratch: string, content: Buffer): SourceCopy;
  /** Replaces the compile step, to guard inputs that a profile cannot name. The hook must call `run.compile`. */
  compile?(run: CompilerRun): Promise<unknown>;
}

/** What `ensureBuild` has settled before it looks in the cache. */
interface Compilation {
  readonly request: BuildRequest;
  readonly script: Script;
  readonly hooks: BuildHooks;
  readonly copy: ReturnType<typeof neededCopy>;
  /** The compiler's absolute path. */
  readonly program: string;
  readonly directory: string;
  readonly identity: string;
  readonly messages: string[];
}

/** Compiles a script, unless the cache holds a build whose inputs are all unchanged. */
export async function ensureBuild(request: BuildRequest, job: Job, hooks: BuildHooks = {}): Promise<BuildPaths> {
  const { script, probe } = job;
  const { build, options, values, compiler, profile } = request;
  // A script builds the same from anywhere; only options typed by hand are relative to the caller.
  const isTyped = job.options.some(({ line }) => line === undefined);
  const directory = hooks.directory ?? (isTyped ? probe.workingDirectory() : script.directory);
  const program = probe.absolute(compiler.program);
  const copy = neededCopy(
    script,
    build.isInPlace ? { ...profile, copyName: profile.copyName ?? basename(script.path) } : profile,
  );
  const declared = describeDeclaredInputs(build, { script: script.directory, working: directory }, probe);
  const named = [...compiler.words, ...options, ...declared.values];
  const settings = [
    copy?.name,
    profile.extensions,
    build,
    profile.command,
    options,
    values,
    compiler.words,
    directory,
    program,
  ];
  const identity = JSON.stringify([
    compilerIdentity(compiler, directory, probe),
    program,
    compiler.words,
    directory,
    declared.key,
  ]);
  const key = [
    'build',
    JSON.stringify([settings, hooks.key, hooks.variables, describeProcessor([...build.command, ...named])]),
    identity,
    copy?.content ?? script.bytes,
  ];
  const messages: string[] = [];
  const spec: EntrySpec<BuildPaths> = {
    activity: `compiling ${basename(script.path)}`,
    key,
    script,
    isByProduct: (file) => isByProduct(file, request),
    async build(context) {
      const built = await compileIn(context, { request, script, hooks, copy, program, directory, identity, messages });
      watchNamed(named, directory, context);
      for (const reason of declared.uncacheableReasons) context.inputs.markUncacheable(reason);
      return profile.command[0] === '{output}' ? nameAfterScript(built, script.path) : built;
    },
  };
  const { result } = await ensureEntry(spec, probe);
  writeStderr(messages.join(''));
  return result;
}

/** Places the script's copy, if it needs one, and runs the compiler in a new cache entry. */
async function compileIn(context: BuildContext, compilation: Compilation): Promise<BuildPaths> {
  const { request, script, hooks, copy, program, directory, identity, messages } = compilation;
  const folder = join(context.directory, 'build');
  mkdirSync(folder);
  const placed =
    copy &&
    (request.build.isInPlace
      ? placeAmongLinks(copy.content, script, request, context)
      : hooks.placeCopy?.(context.scratch, copy.content));
  const source = placed?.source ?? (copy ? writeCopy(context.directory, copy.name, copy.content) : script.path);
  const built = { source, build: folder, output: join(folder, 'script') };
  const compiler = { program, words: [...request.compiler.words, ...(placed?.words ?? [])] };
  try {
    const compilerRun = openCompilerRun({
      request: { ...request, compiler },
      context,
      built,
      identity,
      directory: (directory === script.directory && placed?.folder) || directory,
      variables: hooks.variables,
      placed,
      messages,
    });
    await (hooks.compile?.(compilerRun) ?? compilerRun.compile());
    placed?.finish?.(folder);
  } finally {
    placed?.remove?.();
  }
  return built;
}

/**
 * The `build.files` and the `.d` files are by-products, unless the profile's command could read them through `{build}`.
 */
function isByProduct(file: string, { build, profile }: BuildRequest): boolean {
  const isForCompiler = file.endsWith('.d') || Object.hasOwn(build.files, basename(file));
  return (
    isForCompiler && basename(dirname(file)) === 'build' && !profile.command.some((word) => word.includes('{build'))
  );
}

/** Renames the program, so that `ps` and `top` show the script's name. */
function nameAfterScript(built: BuildPaths, scriptPath: string): BuildPaths {
  const output = join(dirname(built.build), 'bin', basename(scriptPath));
  mkdirSync(dirname(output));
  renameSync(built.output, output);
  moveDebugSymbols(built.output, output);
  return { ...built, output };
}

/** On a Mac, `-g` makes a .dSYM bundle. A debugger finds the bundle, and the file inside, by the program's name. */
function moveDebugSymbols(from: string, to: string): void {
  const symbolsOf = (program: string): string => join(`${from}.dSYM`, 'Contents/Resources/DWARF', basename(program));
  if (!existsSync(symbolsOf(from))) return;
  renameSync(symbolsOf(from), symbolsOf(to));
  renameSync(`${from}.dSYM`, `${to}.dSYM`);
}
