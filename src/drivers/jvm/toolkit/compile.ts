import { basename, dirname, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Job } from '../../../prepare/job.ts';
import { CompileError, Failure } from '../../../system/failure.ts';
import { Probe } from '../../../system/probe.ts';
import { runTool, type ToolResult } from '../../../system/run-tool.ts';
import { runForReport } from '../archives/archive.ts';
import { compilerArchiveOptions } from '../archives/for-compiler.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { toolJvmVariables } from '../jdk/variables.ts';
import { compilerClassPath, type Pair, pairsOf, QUIET_JVM, tuningBeside, valuesOf, writeRequest } from './exchange.ts';
import { type JavacInputs, watchInputs } from './inputs.ts';
import { MAIN_CLASSES, type Word } from './protocol.ts';
import { requireUsablePath, type Toolkit } from './toolkit.ts';

export interface Compilation extends JavacInputs {
  readonly jdk: Jdk;
  readonly toolkit: Toolkit;
  readonly compilerClass: 'sourceCompiler' | 'recorder' | 'promptFiles';
  readonly request: readonly Pair[];
  /** Shown before the compiler's own messages, if the compiler runs. */
  readonly warnings: string;
}

export interface Compiled {
  readonly directory: string;
  /** Undefined if the cache held the result. */
  readonly warnings: string | undefined;
  /** What the compiler reported under a key. */
  reported(key: Word<'Report'>): string[];
}

/** Has our Java code compile a source into a cache entry, unless the cache has a current entry. */
export async function compileOnJvm(compilation: Compilation, job: Job): Promise<Compiled> {
  const { jdk, toolkit, options, source } = compilation;
  const request: Pair[] = [
    ['script', source.path],
    ['directory', source.path === job.script.path ? job.script.directory : dirname(source.path)],
    ['runtime', toolkit.runtime],
    ['compiler', toolkit.compiler],
    ...pairsOf('class-path', compilation.classPath),
    ...pairsOf('option', options.forCompiler),
    ...compilation.request,
  ];
  let warnings: string | undefined;
  const build = async (context: BuildContext): Promise<Pair[]> => {
    requireUsablePath(context.directory);
    writeRequest(context.directory, request, source.bytes);
    const report = await runCompiler(compilation, context);
    const [errors] = valuesOf(report, 'errors');
    if (errors) throw new CompileError(compilation.warnings + errors);
    warnings = compilation.warnings + valuesOf(report, 'warnings').join('');
    const [badOption] = valuesOf(report, 'bad-option');
    if (badOption) throw new Failure(badOption, 'Correct the options on line 1 or in the header.');
    return watchInputs(compilation, report, context).filter(([key]) => key !== 'warnings');
  };
  const settings = JSON.stringify([jdk.identity, request, options.forCompilerJvm, compilation.warnings]);
  const spec = {
    activity: `compiling ${basename(source.path)}`,
    key: [compilation.compilerClass, settings, source.bytes],
    script: job.script,
    // A Java script's request is not needed after the build. A jshell script reads its request again if it goes live.
    isByProduct: (file: string) => basename(file) === 'request' && compilation.compilerClass === 'sourceCompiler',
    build,
  };
  const { directory, result } = await ensureEntry(spec, job.probe);
  return { directory, warnings, reported: (name) => valuesOf(result, name) };
}

async function runCompiler(
  { jdk, toolkit, options, compilerClass }: Compilation,
  { directory, scratch, inputs, interruption }: BuildContext,
): Promise<Pair[]> {
  // How the compiler's JVM starts has no bearing on the result, so the archive and the variables are not guarded.
  const unguarded = new Probe(inputs.context);
  const own = options.forCompilerJvm;
  const reportFile = join(scratch, 'report');
  const run = (archive: readonly string[]): Promise<ToolResult> =>
    runTool({
      program: jdk.java,
      words: [
        ...QUIET_JVM,
        `-XX:ErrorFile=${scratch.replaceAll('%', '%%')}/crash`,
        ...tuningBeside(own),
        ...archive,
        ...own,
        ...compilerClassPath(toolkit),
        MAIN_CLASSES[compilerClass],
        directory,
        reportFile,
      ],
      variables: toolJvmVariables(unguarded),
      directory: '.',
      interruption,
    });
  const archive = own.length === 0 ? compilerArchiveOptions(jdk, toolkit, unguarded) : [];
  const report = await runForReport(reportFile, archive, run);
  if (typeof report !== 'string') return report;
  throw new Failure(`${jdk.java} failed: ${report.trim()}`, 'Check the -J options, and JAVA_TOOL_OPTIONS.');
}
