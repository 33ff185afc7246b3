import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../../cache/entries.ts';
import type { Job } from '../../prepare/job.ts';
import type { Library } from '../../script/lock-file.ts';
import { resolveClassPath } from './class-path.ts';
import { type JvmConfig, mergeOptions } from './config.ts';
import type { Jdk } from './jdk/jdk.ts';
import { MavenLibraries } from './maven/libraries.ts';
import type { JvmOptions } from './options.ts';
import { ensureToolkit, type Toolkit } from './toolkit/toolkit.ts';

/** What a script's compiler needs. */
export interface CompileEnvironment {
  readonly jdk: Jdk;
  readonly toolkit: Toolkit;
  readonly options: JvmOptions;
  /** The entries that options give, then the libraries. */
  readonly classPath: readonly string[];
  readonly libraries: readonly Library[];
  /** The folder that holds what `//FILES` names, if it names anything. */
  readonly resources: readonly string[];
}

/** A compiled script, to be started or exported. */
export interface Program extends Pick<CompileEnvironment, 'jdk' | 'toolkit' | 'classPath' | 'libraries'> {
  /** Folders with the script's own classes and resources, which win over the class path. */
  readonly own: readonly string[];
  /** A folder in which resources are looked for last. */
  readonly sourceRoot?: string;
  readonly jvmOptions: readonly string[];
  /** The main class, and its arguments before the script's. */
  readonly main: readonly string[];
  readonly needsAgent?: boolean;
  /** Jars of which a run needs next to nothing. Their classes would only make a class data archive slower to map. */
  readonly seldomUsed?: readonly string[];
  /** The script was compiled by this run, and not found in the cache. */
  readonly isFresh: boolean;
}

export async function resolveEnvironment(config: JvmConfig, job: Job): Promise<CompileEnvironment> {
  const { jdk, declared } = config;
  const options = await mergeOptions(config, job);
  const jars = await new MavenLibraries(config, job).find();
  return {
    jdk,
    options,
    classPath: [...resolveClassPath(options.classPath, job.probe), ...jars.map(({ path }) => path)],
    libraries: jars.map(({ name, version }) => ({ name, version })),
    toolkit: await ensureToolkit(jdk, job.probe),
    resources: declared.files.size > 0 ? [await copyResources([...declared.files], job)] : [],
  };
}

async function copyResources(
  files: readonly [name: string, source: string][],
  { script, probe }: Job,
): Promise<string> {
  const build = async ({ directory, inputs }: BuildContext): Promise<null> => {
    for (const [name, source] of files) {
      const target = join(directory, 'files', name);
      inputs.watch(source);
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, readFileSync(source));
    }
    return null;
  };
  const spec = {
    activity: `copying the files of ${basename(script.path)}`,
    key: ['resources', script.path, JSON.stringify(files)],
    script,
    build,
  };
  return join((await ensureEntry(spec, probe)).directory, 'files');
}

/** What a Java script is compiled with, in a run and in its exported project. */
export function defaultJavacOptions({ jdk, options }: CompileEnvironment): string[] {
  // From JDK 23 on, javac runs annotation processors on the class path only when asked to. JDK 21 and 22 warn of that
  // change.
  const asksForProcessors = jdk.release >= 21 && !options.forCompiler.some((word) => word.startsWith('-proc:'));
  return ['-parameters', ...(asksForProcessors ? ['-proc:full'] : [])];
}
