import { type Editing, fromCache } from '../tooling.ts';
import { resolveClassPath } from './class-path.ts';
import { mergeOptions, type Setting } from './config.ts';
import { MavenLibraries } from './maven/libraries.ts';
import type { Supplies } from './program.ts';
import { ensureToolkit } from './toolkit/toolkit.ts';

/** What the compiler of a run would get, as far as that can be had without a download. */
export async function suppliesForEditing(
  setting: Setting,
  editing: Editing,
): Promise<{ supplies: Supplies; lacksLibraries: boolean }> {
  const { jdk, project } = setting;
  const options = await mergeOptions(setting, editing);
  const jars = await fromCache(editing, (job) => new MavenLibraries(project, jdk, job).find());
  const paths = jars === 'missing' ? [] : jars.map(({ path }) => path);
  const classPath = [...resolveClassPath(options.classPath, editing.probe), ...paths];
  const toolkit = await ensureToolkit(jdk, editing.probe);
  return {
    supplies: { jdk, options, classPath, toolkit, libraries: [], resources: [] },
    lacksLibraries: jars === 'missing',
  };
}
