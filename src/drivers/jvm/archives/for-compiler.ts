import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeProcessor } from '../../../prepare/inputs/declared.ts';
import type { Job } from '../../../prepare/job.ts';
import { checksum, toHex } from '../../../system/checksum.ts';
import { readAsset } from '../../../system/installation.ts';
import type { Probe } from '../../../system/probe.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { compilerClassPath, NO_PERF_DATA, type Pair, SHORT_LIVED_JVM, writeRequest } from '../toolkit/exchange.ts';
import { MAIN_CLASSES } from '../toolkit/protocol.ts';
import { INSTALLED_TOOLKIT, runJdkTool, type ToolContext, type Toolkit } from '../toolkit/toolkit.ts';
import {
  ARCHIVE_FILE,
  type Archive,
  considerArchive,
  dumpClasses,
  findArchive,
  keepIfWhole,
  keyOf,
  listLoadedClasses,
} from './archive.ts';

/** From this release on there is the AOT cache, which also holds linked classes. */
const FIRST_WITH_AOT_CACHE = 25;
/**
 * After this many compilations, the time lost without an archive is about half the time to make one, and more edits are
 * likely to follow.
 */
const MISSES_BEFORE_MAKING = 4;

export function compilerArchive(jdk: Jdk, toolkit: Toolkit): Archive {
  // The AOT cache holds machine code, and a JVM does not check that its processor supports that code. So the key names
  // the processor.
  const processor = jdk.release >= FIRST_WITH_AOT_CACHE ? ` for ${describeProcessor(['=native'])}` : '';
  return {
    activity: `speeding up JDK ${jdk.release}'s compiler, once`,
    key: keyOf(`compiler archive${processor}`, jdk, [toolkit.compiler, toolkit.runtimeJar]),
    recipe: { kind: 'compiler', jdk, toolkit },
    make: (context) => train(jdk, toolkit, context),
  };
}

/** The folder in which `setup` leaves the archive. */
export function installedFolderOf({ key }: Archive): string {
  return join(INSTALLED_TOOLKIT, toHex(checksum(Buffer.from(key))));
}

export function compilerArchiveOptions(jdk: Jdk, toolkit: Toolkit, probe: Probe): string[] {
  const archive = compilerArchive(jdk, toolkit);
  const installed = installedFolderOf(archive);
  const file = join(existsSync(installed) ? installed : (findArchive(archive, probe) ?? '/'), ARCHIVE_FILE);
  return existsSync(file)
    ? [`-XX:${jdk.release >= FIRST_WITH_AOT_CACHE ? 'AOTCache' : 'SharedArchiveFile'}=${file}`]
    : [];
}

/** Call this after a run has compiled something. */
export async function considerCompilerArchive(jdk: Jdk, toolkit: Toolkit, job: Job): Promise<void> {
  const archive = compilerArchive(jdk, toolkit);
  if (!existsSync(installedFolderOf(archive))) await considerArchive(archive, MISSES_BEFORE_MAKING, job);
}

async function train(jdk: Jdk, toolkit: Toolkit, context: ToolContext): Promise<void> {
  const request: Pair[] = [
    ['script', '/sample'],
    ['directory', '/'],
    ['runtime', toolkit.runtime],
    ['compiler', toolkit.compiler],
    ['source-root', context.scratch],
    ['startup', 'DEFAULT'],
    ['keep-going', 'false'],
  ];
  const entries = ['Sample.java', 'sample.jsh'].map((sample) => {
    const entry = join(context.scratch, `${sample}.entry`);
    mkdirSync(entry);
    writeRequest(entry, request, readAsset(`drivers/jvm/archives/${sample}`));
    return entry;
  });
  const jvm = [...SHORT_LIVED_JVM, ...compilerClassPath(toolkit)];
  const run = [...jvm, MAIN_CLASSES.training, ...entries];
  if (jdk.release < FIRST_WITH_AOT_CACHE)
    return dumpClasses(jdk, await listLoadedClasses(jdk, run, context), jvm, context);
  keepIfWhole(
    (await runJdkTool(jdk, 'java', [NO_PERF_DATA, `-XX:AOTCacheOutput=${ARCHIVE_FILE}`, ...run], context)).succeeded,
    context,
  );
}
