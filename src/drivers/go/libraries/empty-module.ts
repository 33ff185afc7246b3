import type { BuildContext } from '../../../cache/entries.ts';
import { ensureEntry } from '../../../cache/entries.ts';
import { findTool, toolIdentity } from '../../../prepare/find-tool.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { runTool } from '../../../system/run-tool.ts';
import type { ModuleFiles } from './module-files.ts';

/** For a script that needs no other module. It has the language version that a run has. */
export async function emptyModule(profile: Profile, { probe }: Job): Promise<ModuleFiles> {
  const go = findTool(profile, probe);
  const build = async ({ scratch, interruption }: BuildContext): Promise<string> => {
    const variables = { ...probe.start.variables, GOTOOLCHAIN: 'local' };
    const words = [...go.words, 'env', 'GOVERSION'];
    const { stdout } = await runTool({
      program: probe.absolute(go.program),
      words,
      variables,
      directory: scratch,
      interruption,
    });
    return /\d+\.\d+/.exec(stdout)?.[0] ?? '1.16';
  };
  const { result } = await ensureEntry(
    { activity: 'asking Go', key: ['go release', toolIdentity(go, probe)], build },
    probe,
  );
  return { mod: `module shebang-run-script\n\ngo ${result}\n`, sum: '' };
}
