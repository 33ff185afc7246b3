import { join } from 'node:path';
import { ensureEntry, type Workshop } from '../../cache/entries.ts';
import { buildVariables } from '../../prepare/build.ts';
import { describeDeclaredInputs } from '../../prepare/build-inputs.ts';
import { findTool, installAdvice, toolIdentity } from '../../prepare/find-tool.ts';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { LocatedFailure } from '../../script/word.ts';
import { Failure, STATUS } from '../../system/failure.ts';
import { findProgram } from '../../system/find-program.ts';
import { Probe } from '../../system/probe.ts';
import { runTool, type ToolResult } from '../../system/run-tool.ts';
import { type Embedded, lineOf } from './embedded.ts';

export interface Toolchain {
  /** What `rustc -vV` says. */
  readonly version: string;
  readonly host: string;
  readonly newestEdition: string;
}

/** The one that rustup picks in the script's folder. */
export async function findToolchain(profile: Profile, { script, probe }: Job): Promise<Toolchain> {
  const rustc = findTool(profile, probe);
  const build = async (workshop: Workshop): Promise<Toolchain> => {
    const ask = async (...words: readonly string[]): Promise<string> => {
      const { interruption } = workshop;
      const { succeeded, stdout, stderr } = await runTool({
        program: probe.absolute(rustc.program),
        words: [...rustc.words, ...words],
        variables: buildVariables(workshop),
        directory: script.directory,
        interruption,
      });
      if (!succeeded)
        throw new Failure(`${rustc.program} failed: ${stderr.trim()}`, 'Check the Rust toolchain.', STATUS.cannotRun);
      return stdout;
    };
    const [version, help, libraries] = await Promise.all([ask('-vV'), ask('--help'), ask('--print', 'target-libdir')]);
    workshop.inputs.watch(libraries.trim());
    const editions = /--edition\W+([\d|]+)/.exec(help)?.[1]?.match(/\d{4}/g) ?? [];
    const newestEdition = /latest\s+stable\s+edition\s+is\s+(\d{4})/.exec(help)?.[1] ?? editions.at(-1) ?? '2021';
    return { version, host: /^host: (\S+)/m.exec(version)?.[1] ?? '', newestEdition };
  };
  const declared = profile.build && describeDeclaredInputs(profile.build, { directory: script.directory }, probe);
  const key = ['rust toolchain', script.directory, toolIdentity(rustc, probe), JSON.stringify(declared)];
  return (await ensureEntry({ activity: 'asking rustc', key, build }, probe)).result;
}

/** Where it is has no bearing on what it builds, so that is not guarded: a warm run needs no cargo at all. */
export function findCargo(embedded: Embedded, { script, probe }: Job): string {
  const unguarded = new Probe(probe.start);
  const program = findProgram(['cargo'], unguarded);
  if (program) return unguarded.absolute(program);
  const advice = installAdvice({ apt: 'cargo', dnf: 'cargo', brew: 'rust' });
  throw new LocatedFailure(
    script.path,
    lineOf(embedded, []),
    undefined,
    'a manifest needs cargo, which was not found',
    advice,
    STATUS.notFound,
  );
}

export interface CargoRun {
  readonly embedded: Embedded;
  /** The folder of the Cargo.toml. */
  readonly folder: string;
  readonly variables?: Readonly<Record<string, string>>;
}

/** In the script's folder, so that the settings and the toolchain file there hold. */
export function runCargo(
  [command = '', ...words]: readonly string[],
  { embedded, folder, variables }: CargoRun,
  job: Job,
  workshop: Workshop,
): Promise<ToolResult> {
  return runTool({
    program: findCargo(embedded, job),
    words: [command, '--color=never', '--manifest-path', join(folder, 'Cargo.toml'), ...words],
    variables: buildVariables(workshop, { CARGO_BUILD_TARGET: null, ...variables }),
    directory: job.script.directory,
    interruption: workshop.interruption,
  });
}
