import { dirname, join } from 'node:path';
import { prepareByProfile } from '../../prepare/by-profile.ts';
import { findTool } from '../../prepare/find-tool.ts';
import type { Job, PreparedCommand } from '../../prepare/job.ts';
import { placeAsset } from '../../prepare/prelude.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Probe } from '../../system/probe.ts';
import type { Driver } from '../driver.ts';
import { plain } from '../plain.ts';

/**
 * Starts the emulator as escript does, so that the script and its libraries see the script's name, not a path in the
 * cache.
 */
export const escript: Driver = { ...plain, prepare };

async function prepare(profile: Profile, job: Job): Promise<PreparedCommand> {
  const compiler = await placeAsset('escript/compile.erl', profile, job);
  const builder = await placeAsset('escript/shebang_run_build.erl', profile, job);
  const [erl = '', ...words] = profile.command;
  const started = {
    command: [findEmulator(profile, job.probe) ?? erl, ...words],
    compilePrelude: ['escript', compiler, '{prelude}', builder, '{output}'],
    variables: { ESCRIPT_NAME: '{name}', ...profile.variables },
  };
  return prepareByProfile({ ...profile, ...started }, job);
}

export function findEmulator(profile: Profile, probe: Probe): string | undefined {
  const { program } = findTool(profile, probe);
  const beside = [program, probe.realPath(program) ?? program].map((path) => join(dirname(path), 'erl'));
  return probe.variable('ESCRIPT_EMULATOR') || beside.find((path) => probe.isFile(path));
}
