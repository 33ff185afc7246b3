import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildContext, ensureEntry } from '../cache/entries.ts';
import { type Tool, toolIdentity } from './find-tool.ts';
import type { Job } from './job.ts';

/** The value of `{cache}`: a folder for what an interpreter compiles during a run. It survives edits of the script. */
export async function ensureCacheFolder(
  tool: Tool,
  options: readonly string[],
  { script, probe }: Job,
): Promise<string> {
  const build = async ({ directory }: BuildContext): Promise<string> => {
    const folder = join(directory, 'kept');
    mkdirSync(folder);
    // An entry is guarded through its files, so the removal of an entry without any file would go unnoticed.
    writeFileSync(join(folder, '.present'), '');
    return folder;
  };
  const key = ['cache', JSON.stringify([script.directory, tool, options]), toolIdentity(tool, probe)];
  return (await ensureEntry({ activity: 'making a folder in the cache', key, isWrittenByRuns: true, build }, probe))
    .result;
}
