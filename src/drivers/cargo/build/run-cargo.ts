import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildContext, useToolsEntry } from '../../../cache/entries.ts';
import { installAdvice } from '../../../prepare/find-tool.ts';
import type { Job } from '../../../prepare/job.ts';
import { buildVariables, type Overrides } from '../../../prepare/tool-variables.ts';
import type { Profile } from '../../../profile/profile.ts';
import { otherToolOfScript } from '../../../script/first-line.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { STATUS } from '../../../system/failure.ts';
import { attempt, statIfPresent } from '../../../system/files.ts';
import { findProgram } from '../../../system/find-program.ts';
import { canWriteIn } from '../../../system/home.ts';
import { matcherOf } from '../../../system/name-patterns.ts';
import { Probe } from '../../../system/probe.ts';
import { runTool, type ToolResult } from '../../../system/run-tool.ts';
import { type EmbeddedManifest, lineOf } from '../script/embedded-manifest.ts';
import { type CargoConfig, readCargoConfig, SET_BY_CARGO } from './config.ts';
import { findToolchain, type Toolchain } from './toolchain.ts';

/** All that is needed to run cargo for one script. */
export interface Cargo {
  readonly embedded: EmbeddedManifest;
  readonly job: Job;
  readonly toolchain: Toolchain;
  readonly settings: CargoConfig;
}

export async function openCargo(embedded: EmbeddedManifest, profile: Profile, job: Job): Promise<Cargo> {
  const toolchain = await findToolchain(profile, job);
  return { embedded, job, toolchain, settings: readCargoConfig(job.script, job.probe) };
}

/** Cargo's path does not affect the build, so the path is not guarded, and a warm run needs no cargo at all. */
export function findCargo(embedded: EmbeddedManifest, { script, probe }: Job): string {
  const unguarded = new Probe(probe.context);
  const program = findProgram(['cargo'], unguarded);
  if (program) return unguarded.absolute(program);
  throw new LocatedFailure(
    { path: script.path, line: lineOf(embedded, []) },
    `${embedded.lines.length > 0 ? 'a manifest' : 'this script'} needs cargo, which was not found`,
    installAdvice({ apt: 'cargo', dnf: 'cargo', brew: 'rust' }),
    STATUS.notFound,
  );
}

/**
 * Runs cargo on the Cargo.toml in `folder`. The working directory is the script's folder, so that cargo obeys the
 * settings and the toolchain file there.
 */
export async function runCargo(
  [command = '', ...words]: readonly string[],
  { embedded, job, toolchain, settings: { home } }: Cargo,
  folder: string,
  context: BuildContext,
  changes: Overrides = {},
): Promise<ToolResult> {
  const ofParent = Object.keys(job.probe.context.variables).filter(matcherOf([...SET_BY_CARGO, 'CARGO_BUILD_TARGET']));
  const unset = Object.fromEntries(ofParent.map((name) => [name, null]));
  const offline = otherToolOfScript(job.script)?.isOffline ? ['--offline'] : [];
  const runIn = (CARGO_HOME: string): Promise<ToolResult> =>
    runTool({
      program: findCargo(embedded, job),
      words: [command, '--color=never', ...offline, '--manifest-path', join(folder, 'Cargo.toml'), ...words],
      variables: buildVariables(context, { ...unset, ...toolchain.variables, CARGO_HOME, ...changes }),
      directory: job.script.directory,
      interruption: context.interruption,
    });
  if (home && canWriteIn(home)) return runIn(home);
  // A read-only CARGO_HOME, as in a container image, may still hold every crate that is needed.
  const tried = home && statIfPresent(join(home, 'registry')) ? await runIn(home) : undefined;
  // Errors 1, 13 and 30 are EPERM, EACCES and EROFS.
  if (tried && (tried.succeeded || !/os error (1|13|30)\b/.test(tried.stderr))) return tried;
  return runIn(fallbackHomeFor(home, job.probe));
}

/** A CARGO_HOME in our cache, with links to the settings and credentials of the real CARGO_HOME. */
function fallbackHomeFor(home: string | undefined, { context }: Probe): string {
  const folder = useToolsEntry(context.variables, 'cargohome');
  mkdirSync(folder, { recursive: true });
  for (const name of ['config', 'config.toml', 'credentials', 'credentials.toml']) {
    const [link, target] = [join(folder, name), home && join(home, name)];
    if (statIfPresent(link)?.ino === (target ? statIfPresent(target)?.ino : undefined)) continue;
    rmSync(link, { force: true });
    if (target && statIfPresent(target)) attempt(() => symlinkSync(target, link));
  }
  return folder;
}
