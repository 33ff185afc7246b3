import { rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Script } from '../../../script/read-script.ts';
import { formatWarnings } from '../../../script/warning.ts';
import { CompileError } from '../../../system/failure.ts';
import { writeStderr } from '../../../system/report.ts';
import { type Program, resolveEnvironment } from '../program.ts';
import { type Pair, valuesOf } from '../toolkit/exchange.ts';
import { MAIN_CLASSES, RUN_NAMES } from '../toolkit/protocol.ts';
import { requireUsablePath } from '../toolkit/toolkit.ts';
import { arrangeClassPath } from './class-path.ts';
import type { KotlinCompiler } from './compiler.ts';
import type { KotlinConfig } from './config.ts';
import { watchAll, withAbsoluteFiles } from './inputs.ts';
import { isForKscript } from './kscript.ts';
import {
  compilerFailure,
  considerKotlinArchive,
  copiesIn,
  type KotlinCompilation,
  type KotlinTools,
  runCompiler,
} from './run-compiler.ts';
import { findSerializationPlugin, withoutPlugin } from './serialization.ts';
import { hasLock, withKotlin } from './version.ts';

export interface KotlinProgram extends Program {
  /** For a script, the list that KotlinScript.java reads in an exported jar. */
  readonly exportedList: string | undefined;
}

const FAILS_EITHER_WAY = /: error: (unresolved reference|syntax error)/i;

/** Undefined for a `.kt` file that declares nothing. */
export async function compileKotlin(
  config: KotlinConfig,
  compiler: KotlinCompiler,
  job: Job,
): Promise<KotlinProgram | undefined> {
  const { script, probe } = job;
  const { declared, sources } = config;
  const needsMaven = declared.dependencies.length > 0 || hasLock(job);
  const environment = await resolveEnvironment(
    { ...config, declared: needsMaven ? withKotlin(compiler.version, config, job) : declared },
    job,
  );
  const layout = arrangeClassPath(config, compiler, environment);
  const { classPath } = layout;
  const { options, files } = withAbsoluteFiles(config.compilerOptions, job);
  const work: KotlinCompilation = { sources, classPath, options, main: declared.main ? [declared.main.value] : [] };
  const tools: KotlinTools = { ...environment, compiler };
  const plugin = await findSerializationPlugin(work, compiler, config, job);

  let isFresh = false;
  const build = async (context: BuildContext): Promise<Pair[]> => {
    requireUsablePath(context.directory);
    for (const entry of [...compiler.classPath, ...classPath, ...files, ...(plugin ? [plugin] : [])])
      watchAll(entry, context.inputs);
    isFresh = true;
    const report = await (plugin
      ? compileWithPlugin(plugin, config, tools, work, context)
      : runCompiler(tools, work, context));
    showMessages(report, config, tools, copiesIn(context));
    writeLists(report, context.directory, script);
    return report.filter(([key]) => key === 'script' || key === 'main-class');
  };
  const settings = JSON.stringify([
    environment.jdk.identity,
    compiler.classPath,
    work,
    plugin,
    declared.warnings,
    script.directory,
    isForKscript(script),
  ]);
  const spec = {
    activity: `compiling ${basename(script.path)}`,
    key: ['kotlinc', settings],
    script,
    build,
  };
  const { directory, result } = await ensureEntry(spec, probe);
  if (isFresh && !job.isWarming) await considerKotlinArchive(tools, job);

  const isScript = valuesOf(result, 'script').length > 0;
  const main = isScript ? [MAIN_CLASSES.kotlinScript, join(directory, 'scripts')] : valuesOf(result, 'main-class');
  if (main.length === 0) return undefined;
  return {
    ...environment,
    ...layout,
    own: [join(directory, 'classes'), ...environment.resources],
    sourceRoot: script.directory,
    jvmOptions: environment.options.forScriptJvm,
    main,
    isFresh,
    exportedList: isScript ? join(directory, 'exported-scripts') : undefined,
  };
}

/**
 * The plugin rejects some scripts that compile without it. Such a script is compiled again without the plugin, and gets
 * a warning.
 */
async function compileWithPlugin(
  plugin: string,
  config: KotlinConfig,
  tools: KotlinTools,
  work: KotlinCompilation,
  context: BuildContext,
): Promise<Pair[]> {
  // The compiler refuses a mix of -Xplugin and -Xcompiler-plugin.
  const option = work.options.some((word) => word.startsWith('-Xcompiler-plugin=')) ? '-Xcompiler-plugin' : '-Xplugin';
  const report = await runCompiler(tools, { ...work, options: [...work.options, `${option}=${plugin}`] }, context);
  const messages = messagesOf(report, config, copiesIn(context));
  if (isCompiled(report) || FAILS_EITHER_WAY.test(messages)) return report;
  rmSync(join(context.directory, 'classes'), { recursive: true, force: true });
  const plain = await runCompiler(tools, work, context);
  if (!isCompiled(plain)) return report;
  const reason = /^.*\b(error|exception): .*/m.exec(messages)?.[0] ?? 'the compiler failed with it';
  config.declared.warn({ path: config.sources[0]?.path ?? '', line: 1 }, withoutPlugin(reason));
  return plain;
}

function isCompiled(report: readonly Pair[]): boolean {
  return valuesOf(report, 'outcome').includes('OK');
}

/** The compiler's messages, with the paths of the real files in place of the paths of their copies. */
function messagesOf(report: readonly Pair[], { sources }: KotlinConfig, copies: string): string {
  let messages = valuesOf(report, 'messages').join('');
  for (const { copy, path } of sources) {
    for (const name of [join(copies, copy), join(basename(copies), copy)]) messages = messages.split(name).join(path);
  }
  return messages;
}

/** Shows the compiler's messages, and throws if it failed. */
function showMessages(report: readonly Pair[], config: KotlinConfig, tools: KotlinTools, copies: string): void {
  const { declared, sources } = config;
  const [outcome] = valuesOf(report, 'outcome');
  let messages = messagesOf(report, config, copies);
  if (outcome === 'INTERNAL_ERROR') throw compilerFailure(tools, messages);
  if (outcome === 'OK' && declared.main && declared.main.value !== valuesOf(report, 'main-class')[0]) {
    const reason = sources[0]?.copy.endsWith('.kts') ? 'a script runs from its top' : 'no such class has a main method';
    declared.warn(declared.main, `//MAIN ${declared.main.value} is ignored, because ${reason}`);
  }
  messages = formatWarnings(declared.warnings) + messages;
  if (outcome !== 'OK') throw new CompileError(messages);
  if (valuesOf(report, 'lacks-main').includes('true'))
    throw new CompileError(`${messages}${sources[0]?.path}:1: error: there is no main function, such as fun main()\n`);
  writeStderr(messages);
}

/**
 * Writes the lists that KotlinScript.java reads: the name of the imitated tool, then each script's class and file. In
 * the list for an export, the files are relative to the jar.
 */
function writeLists(report: readonly Pair[], entry: string, script: Script): void {
  const { directory } = script;
  const files = valuesOf(report, 'file').map((file) => resolve(directory, file));
  const lists = { scripts: files, 'exported-scripts': files.map((file) => relative(directory, file)) };
  for (const [list, paths] of Object.entries(lists)) {
    const fields = valuesOf(report, 'script').flatMap((name, index) => [name, paths[index]]);
    writeFileSync(join(entry, list), [isForKscript(script) ? RUN_NAMES.AS_KSCRIPT : 'kotlin', ...fields].join('\0'));
  }
}
