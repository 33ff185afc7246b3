import { writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { ensureEntry, type Workshop } from '../../../cache/entries.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Script } from '../../../script/read-script.ts';
import { formatConcerns } from '../../../script/warning.ts';
import { CompileError } from '../../../system/failure.ts';
import { tell } from '../../../system/report.ts';
import { gatherSupplies, type Program } from '../program.ts';
import { type Pair, valuesOf } from '../toolkit/exchange.ts';
import { requireUsablePath } from '../toolkit/toolkit.ts';
import { type Compiler, GROUP, RUNTIME } from './compiler.ts';
import type { KotlinSetting } from './config.ts';
import { watchAll, withAbsoluteFiles } from './inputs.ts';
import { isForKscript } from './kscript.ts';
import { compilerFailure, considerArchive, copiesIn, runCompiler, type Tools, type Work } from './run-compiler.ts';
import { hasLock, withKotlin } from './version.ts';

export interface KotlinProgram extends Program {
  /** For a script, the list that KotlinScript.java reads in an exported jar. */
  readonly exportedList: string | undefined;
}

const OF_RUNTIME = new RegExp(`/(${RUNTIME.join('|')})-\\d[^/]*\\.jar$`);

/** Undefined for a `.kt` file that declares nothing. */
export async function compileKotlin(
  setting: KotlinSetting,
  compiler: Compiler,
  job: Job,
): Promise<KotlinProgram | undefined> {
  const { script, probe } = job;
  const { project, sources } = setting;
  const needsMaven = project.dependencies.length > 0 || hasLock(job);
  const supplies = await gatherSupplies(
    { ...setting, project: needsMaven ? withKotlin(compiler.version, setting, job) : project },
    job,
  );
  const hasMainKts = sources.some(({ copy }) => copy.endsWith('.main.kts'));
  const runtime = compiler.runtime.slice(0, hasMainKts ? undefined : -1);
  // That jar has an old SLF4J. Kotlin puts it first, where it hides the script's own, so only a .main.kts gets that.
  const behind = hasMainKts && !setting.isMainKts ? runtime.slice(-1) : [];
  const classPath = [
    ...runtime.filter((jar) => !behind.includes(jar)),
    ...supplies.classPath.filter((entry) => !runtime.includes(entry) && !isShadowed(entry, runtime.length)),
    ...behind,
  ];
  const { options, files } = withAbsoluteFiles(setting.compilerOptions, job);
  const work: Work = { sources, classPath, options, main: project.main ? [project.main.value] : [] };
  const tools: Tools = { ...supplies, compiler };

  let isFresh = false;
  const build = async (workshop: Workshop): Promise<Pair[]> => {
    requireUsablePath(workshop.directory);
    for (const entry of [...compiler.classPath, ...classPath, ...files]) watchAll(entry, workshop.inputs);
    isFresh = true;
    const report = await runCompiler(tools, work, workshop);
    showMessages(report, setting, tools, copiesIn(workshop));
    writeLists(report, workshop.directory, script);
    return report.filter(([key]) => key === 'script' || key === 'main-class');
  };
  const settings = JSON.stringify([
    supplies.jdk.identity,
    compiler.classPath,
    work,
    project.concerns,
    script.directory,
    isForKscript(script),
  ]);
  const recipe = {
    activity: `compiling ${basename(script.path)}`,
    key: ['kotlinc', settings],
    script: script.path,
    build,
  };
  const { directory, result } = await ensureEntry(recipe, probe);
  if (isFresh && !job.isWarming) await considerArchive(tools, job);

  const isScript = valuesOf(result, 'script').length > 0;
  const main = isScript
    ? ['shebangrun.runtime.KotlinScript', join(directory, 'scripts')]
    : valuesOf(result, 'main-class');
  if (main.length === 0) return undefined;
  const names = RUNTIME.slice(0, runtime.length).map((name) => `${GROUP}:${name}`);
  return {
    ...supplies,
    classPath,
    libraries: [
      ...names.map((name) => ({ name, version: compiler.version })),
      ...supplies.libraries.filter(({ name }) => !names.includes(name)),
    ],
    own: [join(directory, 'classes'), ...supplies.resources],
    sourceRoot: script.directory,
    jvmOptions: supplies.options.forScriptJvm,
    main,
    // It is mostly libraries that use kotlin-reflect.
    seldomUsed: runtime.slice(
      RUNTIME.indexOf(classPath.length > runtime.length ? 'kotlin-main-kts' : 'kotlin-reflect'),
    ),
    isFresh,
    exportedList: isScript ? join(directory, 'exported-scripts') : undefined,
  };
}

/** Another version of a jar that comes with the compiler, which a library brought. */
function isShadowed(entry: string, count: number): boolean {
  return RUNTIME.slice(0, count).some((name) => name === OF_RUNTIME.exec(entry)?.[1]);
}

/** Shows the compiler's messages with the real files' names, and throws if it failed. */
function showMessages(report: readonly Pair[], setting: KotlinSetting, tools: Tools, copies: string): void {
  const { project, sources } = setting;
  const [outcome] = valuesOf(report, 'outcome');
  let messages = valuesOf(report, 'messages').join('');
  for (const { copy, path } of sources) {
    for (const name of [join(copies, copy), join(basename(copies), copy)]) messages = messages.split(name).join(path);
  }
  if (outcome === 'INTERNAL_ERROR') throw compilerFailure(tools, messages);
  if (outcome === 'OK' && project.main && project.main.value !== valuesOf(report, 'main-class')[0]) {
    const reason = sources[0]?.copy.endsWith('.kts') ? 'a script runs from its top' : 'no such class has a main method';
    project.warn(project.main, `//MAIN ${project.main.value} is ignored, because ${reason}`);
  }
  messages = formatConcerns(project.concerns) + messages;
  if (outcome !== 'OK') throw new CompileError(messages);
  if (valuesOf(report, 'lacks-main').includes('true'))
    throw new CompileError(`${messages}${sources[0]?.path}:1: error: there is no main function, such as fun main()\n`);
  tell(messages);
}

/** KotlinScript.java reads these: a tool's name, then each script's class and file, in an export relative to the jar. */
function writeLists(report: readonly Pair[], entry: string, script: Script): void {
  const { directory } = script;
  const files = valuesOf(report, 'file').map((file) => resolve(directory, file));
  const lists = { scripts: files, 'exported-scripts': files.map((file) => relative(directory, file)) };
  for (const [list, paths] of Object.entries(lists)) {
    const fields = valuesOf(report, 'script').flatMap((name, index) => [name, paths[index]]);
    writeFileSync(join(entry, list), [isForKscript(script) ? 'kscript' : 'kotlin', ...fields].join('\0'));
  }
}
