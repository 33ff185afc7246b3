import { prepareByProfile } from '../../prepare/by-profile.ts';
import { findTool } from '../../prepare/find-tool.ts';
import type { Job, PreparedCommand } from '../../prepare/job.ts';
import { compilePrelude, placeAsset } from '../../prepare/prelude.ts';
import type { Profile } from '../../profile/profile.ts';
import { Failure } from '../../system/failure.ts';
import type { Driver } from '../driver.ts';
import { plain } from '../plain.ts';

/**
 * Loads the prelude as source. That is slower, but works where the toplevel is older than 4.13 or native, and cannot
 * compile the prelude.
 */
const FROM_SOURCE = {
  command: ['-I', '{directory}', '{options}', '{prelude}', '{source}'],
  prelude: { asset: 'languages/ocaml/format-1/prelude.ml' },
};

/** Compiles the prelude once, because checking its types takes twice as long as starting OCaml. */
export const ocaml: Driver = { ...plain, prepare };

async function prepare(profile: Profile, job: Job): Promise<PreparedCommand> {
  const [program = ''] = profile.command;
  const compiler = await placeAsset('ocaml/compile.ml', profile, job);
  const compiling = { ...profile, compilePrelude: [program, compiler, '{prelude}', '{output}'] };
  if (await canCompile(compiling, job)) return prepareByProfile(compiling, job);
  return prepareByProfile({ ...profile, ...FROM_SOURCE, command: [program, ...FROM_SOURCE.command] }, job);
}

async function canCompile(profile: Profile, job: Job): Promise<boolean> {
  const tool = findTool(profile, job.probe);
  try {
    await compilePrelude(await placeAsset('ocaml/prelude.ml', profile, job), profile, tool, job.probe);
    return true;
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}
