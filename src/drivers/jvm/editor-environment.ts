import { type EditorJob, fromCache } from '../tooling/backend.ts';
import { resolveClassPath } from './class-path.ts';
import { type JvmConfig, mergeOptions } from './config.ts';
import { MavenLibraries } from './maven/libraries.ts';
import type { CompileEnvironment } from './program.ts';
import { ensureToolkit } from './toolkit/toolkit.ts';

/** The environment that a run would compile with, as far as it is available without a download. */
export async function environmentForEditor(
  config: JvmConfig,
  editorJob: EditorJob,
): Promise<{ environment: CompileEnvironment; lacksLibraries: boolean }> {
  const { jdk } = config;
  const options = await mergeOptions(config, editorJob);
  const jars = await fromCache(editorJob, (job) => new MavenLibraries(config, job).find());
  const paths = jars === 'missing' ? [] : jars.map(({ path }) => path);
  const classPath = [...resolveClassPath(options.classPath, editorJob.probe), ...paths];
  const toolkit = await ensureToolkit(jdk, editorJob.probe);
  return {
    environment: { jdk, options, classPath, toolkit, libraries: [], resources: [] },
    lacksLibraries: jars === 'missing',
  };
}
