import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ensureEntry, type Workshop } from '../../cache/entries.ts';
import { type Command, fixedVariables, plainCommand } from '../../plan/command.ts';
import { refusalsOf } from '../../prepare/delivery.ts';
import type { Job } from '../../prepare/job.ts';
import { utf8LocaleVariables } from '../../prepare/locale.ts';
import type { Profile } from '../../profile/profile.ts';
import { withBlankShebang } from '../../script/first-line.ts';
import { CompileError, Failure } from '../../system/failure.ts';
import { attempt } from '../../system/files.ts';
import { tell } from '../../system/report.ts';
import { runTool } from '../../system/run-tool.ts';
import { resolveClassPath } from './class-path.ts';
import type { Jdk } from './jdk.ts';
import { resolveDependencies } from './maven.ts';
import type { JvmOptions } from './options.ts';
import { ensureToolkit, QUIET_JVM, SHORT_LIVED_JVM, type Toolkit } from './toolkit.ts';

/** Requests to our Java code, and its reports, are lists of these. Pairs.java reads and writes them. */
export type Pair = readonly [key: string, value: string];

export interface Order {
  readonly profile: Profile;
  readonly jdk: Jdk;
  readonly options: JvmOptions;
  /** The class below the package shebangrun that does the work. */
  readonly compilerClass: string;
  readonly request: readonly Pair[];
}

export interface Compiled {
  readonly directory: string;
  readonly toolkit: Toolkit;
  readonly classPath: readonly string[];
  /** What the compiler reported under a key. */
  reported(key: string): string[];
  /** The command that starts a JVM for the script, with `words` after the script's own options. */
  command(words: readonly string[]): Command;
}

/** Has our Java code compile a script into a cache entry, unless one is current. */
export async function compileOnJvm(order: Order, job: Job): Promise<Compiled> {
  const { profile, jdk, options } = order;
  const { script, probe } = job;
  const locale = utf8LocaleVariables(probe);
  const variables = { ...probe.start.variables, ...locale };
  const libraries = await resolveDependencies(jdk, variables, job);
  const classPath = [...resolveClassPath(options.classPath, probe), ...libraries];
  const toolkit = await ensureToolkit(jdk, variables, probe);
  const request: Pair[] = [
    ['script', script.path],
    ['runtime', toolkit.runtime],
    ['compiler', toolkit.compiler],
    ...classPath.map((entry): Pair => ['class-path', entry]),
    ...options.forCompiler.map((option): Pair => ['option', option]),
    ...order.request,
  ];

  let warnings = '';
  const build = async (workshop: Workshop): Promise<Pair[]> => {
    const { directory, scratch, interruption } = workshop;
    writeFileSync(join(directory, 'source'), withBlankShebang(script));
    writeFileSync(join(directory, 'request'), `${request.flat().join('\0')}\0`);
    const picksCollector = [...options.forCompilerJvm, variables.JAVA_TOOL_OPTIONS, variables.JDK_JAVA_OPTIONS].some(
      (text) => /Use\w+GC|-Xm|HeapSize/.test(text ?? ''),
    );
    const tuning = picksCollector ? SHORT_LIVED_JVM.slice(0, 1) : SHORT_LIVED_JVM;
    const main = ['-cp', `${toolkit.compiler}:${toolkit.runtime}`, `shebangrun.${order.compilerClass}`];
    const words = [...QUIET_JVM, ...tuning, ...options.forCompilerJvm, ...main, directory, join(scratch, 'report')];
    const { stdout, stderr } = await runTool({ program: jdk.java, words, variables, directory: '.', interruption });
    const report = attempt(() => readPairs(join(scratch, 'report')));
    if (!report)
      throw new Failure(
        `${jdk.java} failed: ${(stderr + stdout).trim()}`,
        'Check the -J options, and JAVA_TOOL_OPTIONS.',
      );
    warnings = valuesOf(report, 'warnings').join('');
    return acceptReport(report, workshop);
  };
  const key = [order.compilerClass, JSON.stringify([request, options.forCompilerJvm]), script.bytes];
  const activity = `compiling ${basename(script.path)}`;
  const { directory, result } = await ensureEntry({ activity, key, script: script.path, build }, probe);
  tell(warnings);

  const command = (words: readonly string[]): Command => {
    // Classes on the boot path load sooner, but on JDK 17 having one there costs more than it saves.
    const bootPath = jdk.release >= 25 ? [`-Xbootclasspath/a:${toolkit.runtime}`] : [];
    const plain = plainCommand(jdk.java, [...QUIET_JVM, ...bootPath, ...options.forScriptJvm, ...words]);
    return { ...plain, parts: [...plain.parts, ...fixedVariables(locale)], refusals: refusalsOf(profile) };
  };
  return { directory, toolkit, classPath, reported: (name) => valuesOf(result, name), command };
}

/** Throws what the report says went wrong, guards what it says was read, and returns the rest. */
function acceptReport(report: readonly Pair[], { inputs, startedAt }: Workshop): Pair[] {
  const [refusal] = valuesOf(report, 'refusal');
  if (refusal) throw new Failure(refusal, 'Correct the options on line 1 or in the header.');
  const [errors] = valuesOf(report, 'errors');
  if (errors) throw new CompileError(errors);
  const rest: Pair[] = [];
  for (const [key, value] of report) {
    if (key === 'file') inputs.watch(value, startedAt);
    else if (key === 'place') inputs.observe('realPath', value);
    else if (key === 'listing') inputs.list(dirname(value), basename(value));
    else if (key !== 'warnings') rest.push([key, value]);
  }
  return rest;
}

function valuesOf(pairs: readonly Pair[], wanted: string): string[] {
  return pairs.filter(([key]) => key === wanted).map(([, value]) => value);
}

function readPairs(file: string): Pair[] {
  return [...readFileSync(file, 'utf8').matchAll(/([^\0]*)\0([^\0]*)\0/g)].map(([, key = '', value = '']) => [
    key,
    value,
  ]);
}
