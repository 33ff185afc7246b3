import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import { Failure } from '../../../system/failure.ts';
import { Probe } from '../../../system/probe.ts';
import type { ToolResult } from '../../../system/run-tool.ts';
import {
  ARCHIVE_FILE,
  type Archive,
  considerArchive,
  findArchive,
  keepIfWhole,
  keyOf,
  runForReport,
} from '../archives/archive.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { WITHOUT_VERIFYING } from '../jdk/tuning.ts';
import { type Pair, pairsOf, QUIET_JVM, SHORT_LIVED_JVM } from '../toolkit/exchange.ts';
import { MAIN_CLASSES } from '../toolkit/protocol.ts';
import { runJdkTool, type ToolContext, type Toolkit } from '../toolkit/toolkit.ts';
import { isAtLeast, type KotlinCompiler } from './compiler.ts';
import type { KotlinSource } from './config.ts';

export interface KotlinTools {
  readonly jdk: Jdk;
  readonly toolkit: Toolkit;
  readonly compiler: KotlinCompiler;
}

export interface KotlinCompilation {
  /** The script comes first. */
  readonly sources: readonly KotlinSource[];
  readonly classPath: readonly string[];
  readonly options: readonly string[];
  readonly main: readonly string[];
}

/** Making an archive costs about three compilations, and the archive nearly halves each later compilation. */
const MISSES_BEFORE_MAKING = 3;
const TUNING = [...SHORT_LIVED_JVM, '-Xss4m', ...WITHOUT_VERIFYING];
const SAMPLE = `import java.io.File
data class Item(val name: String, val size: Int = 0)
enum class Kind { SMALL, LARGE }
fun <T : Comparable<T>> List<T>.top(): T? = maxOrNull()
val items = args.map { Item(it, File(it).readLines().size) }.sortedBy { it.size }
for ((name, size) in items) try {
  println("$name: \${when (Kind.valueOf(name)) { Kind.SMALL -> size; else -> listOf(size).top() ?: 0 }}")
} catch (failure: Exception) { Thread { println(failure) }.start() }
`;

/** Compiles copies of the sources into `classes` in the entry's folder, and returns the report. */
export async function runCompiler(tools: KotlinTools, work: KotlinCompilation, context: ToolContext): Promise<Pair[]> {
  // The archive has no bearing on the compiler's result, so the search for it is not guarded.
  const archive = join(findArchive(kotlinArchive(tools), new Probe(context.inputs.context)) ?? '/', ARCHIVE_FILE);
  const withArchive = existsSync(archive) ? [`-XX:SharedArchiveFile=${archive}`] : [];
  const report = await runForReport(join(context.scratch, 'report'), withArchive, (words) =>
    start(tools, work, words, context),
  );
  if (typeof report === 'string') throw compilerFailure(tools, report);
  return report;
}

export function compilerFailure({ compiler, jdk }: KotlinTools, output: string): Failure {
  const reason = /^(?:exception|Exception in thread|Error).*/m.exec(output)?.[0] ?? output.trim();
  return new Failure(
    `the compiler of Kotlin ${compiler.version} failed on JDK ${jdk.release}: ${reason.slice(0, 400)}`,
    'Ask for another version with //KOTLIN, or for another JDK with //JAVA.',
  );
}

/** Call this after a run has compiled something. */
export function considerKotlinArchive(tools: KotlinTools, job: Job): Promise<void> {
  return considerArchive(kotlinArchive(tools), MISSES_BEFORE_MAKING, job);
}

/** The folder of the copies, as the compiler names it. */
export function copiesIn({ scratch }: ToolContext): string {
  return join(realpathSync(scratch), 'copies');
}

export function kotlinArchive(tools: KotlinTools): Archive {
  const sources = [{ path: '/sample', text: SAMPLE, copy: '0/sample.main.kts', isImported: false }];
  const sample = { sources, classPath: tools.compiler.runtime, options: [], main: [] };
  return {
    activity: "speeding up Kotlin's compiler, once",
    key: keyOf('kotlin archive', tools.jdk, classPathOf(tools)),
    recipe: { kind: 'kotlin', jdk: tools.jdk, toolkit: tools.toolkit, compiler: tools.compiler },
    async make(context) {
      const dump = [`-XX:ArchiveClassesAtExit=${ARCHIVE_FILE}`];
      keepIfWhole((await start(tools, sample, dump, { ...context, directory: context.scratch })).succeeded, context);
    },
  };
}

/** Before 2.4, the default parser of Kotlin 2 skips scripts. */
export function optionsForScripts(version: string): string[] {
  const needsOtherParser = isAtLeast(version, '2.0') && !isAtLeast(version, '2.4');
  return [
    ...(isAtLeast(version, '1.9') ? ['-Xallow-any-scripts-in-source-roots'] : []),
    ...(needsOtherParser ? ['-Xuse-fir-lt=false'] : []),
  ];
}

function classPathOf({ toolkit, compiler }: KotlinTools): string[] {
  return [toolkit.compiler, ...compiler.classPath];
}

function start(
  tools: KotlinTools,
  work: KotlinCompilation,
  archive: readonly string[],
  context: ToolContext,
): Promise<ToolResult> {
  const { sources, classPath, options, main } = work;
  const copyOf = ({ copy }: KotlinSource): string => join(copiesIn(context), copy);
  for (const source of sources) {
    mkdirSync(dirname(copyOf(source)), { recursive: true });
    writeFileSync(copyOf(source), source.text);
  }
  const classes = join(context.directory, 'classes');
  mkdirSync(classes, { recursive: true });
  const hasScripts = sources.some(({ copy }) => copy.endsWith('.kts'));
  const words = [
    ...['-no-stdlib', '-no-reflect', '-classpath', classPath.join(':')],
    ...(hasScripts ? optionsForScripts(tools.compiler.version) : []),
    // Concatenation by invokedynamic would cost every script 20 ms of start-up.
    ...(options.some((word) => word.startsWith('-Xstring-concat')) ? [] : ['-Xstring-concat=inline']),
    ...options,
    ...sources.filter(({ isImported }) => !isImported).map(copyOf),
  ];
  const request: Pair[] = [
    ['classes', classes],
    ...pairsOf('option', words),
    ...pairsOf('class-path', classPath),
    ...pairsOf('main', main),
    ...sources.flatMap((source): Pair[] => [
      ['copy', copyOf(source)],
      ['path', source.path],
    ]),
  ];
  writeFileSync(join(context.scratch, 'request'), `${request.flat().join('\0')}\0`);
  const jvm = [...QUIET_JVM, ...TUNING, ...archive, '-cp', classPathOf(tools).join(':')];
  return runJdkTool(tools.jdk, 'java', [...jvm, MAIN_CLASSES.kotlinCompiler, 'request', 'report'], context);
}
