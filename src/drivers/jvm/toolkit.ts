import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ensureEntry, type Workshop } from '../../cache/entries.ts';
import { Failure } from '../../system/failure.ts';
import { listAssets, readAsset } from '../../system/installation.ts';
import type { Probe } from '../../system/probe.ts';
import { runTool } from '../../system/run-tool.ts';
import type { Variables } from '../../system/start.ts';
import type { Jdk } from './jdk.ts';

/** Our own Java code, compiled for one JDK. */
export interface Toolkit {
  /** The few classes that run beside a script. A folder, because opening a jar costs milliseconds. */
  readonly runtime: string;
  /** The recorder and the compiler driver. */
  readonly compiler: string;
  /** Holds only a manifest, which names the agent among the runtime classes. */
  readonly agent: string;
}

/** The JVM logs to stdout unless told otherwise, and leaves a file in /tmp when it is killed. */
export const QUIET_JVM: readonly string[] = ['-Xlog:disable', '-Xlog:all=error:stderr', '-XX:-UsePerfData'];
/** For a JVM that only compiles. On a script's own code this would cost up to six times the run time. */
export const SHORT_LIVED_JVM: readonly string[] = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xms128m'];

const AGENT_MANIFEST = 'Premain-Class: shebangrun.runtime.Agent\nCan-Redefine-Classes: true\n';

export async function ensureToolkit(jdk: Jdk, variables: Variables, probe: Probe): Promise<Toolkit> {
  const recipe = {
    activity: `setting up for JDK ${jdk.release}, once`,
    key: ['toolkit', jdk.identity],
    build: (workshop: Workshop) => buildToolkit(jdk, variables, workshop),
  };
  return (await ensureEntry(recipe, probe)).result;
}

async function buildToolkit(
  jdk: Jdk,
  variables: Variables,
  { directory, scratch, interruption }: Workshop,
): Promise<Toolkit> {
  if (/[:=]/.test(directory)) {
    throw new Failure(`Java cannot use a cache whose path has : or =`, 'Point SHEBANG_RUN_CACHE at another folder.');
  }
  const run = async (tool: string, words: readonly string[]): Promise<void> => {
    const program = join(jdk.home, 'bin', tool);
    const jvmOptions = ['-XX:-UsePerfData', '-XX:TieredStopAtLevel=1'].map((option) => `-J${option}`);
    const { succeeded, stderr } = await runTool({
      program,
      words: [...jvmOptions, ...words],
      variables,
      directory: scratch,
      interruption,
    });
    if (!succeeded)
      throw new Failure(`${program} failed: ${stderr.trim()}`, 'Check the JDK, and the free space in the cache.');
  };
  const sources = listAssets('drivers/jvm/shebangrun');
  for (const source of sources) writeFileSync(join(scratch, basename(source)), readAsset(source));
  writeFileSync(join(scratch, 'manifest'), AGENT_MANIFEST);

  const toolkit = {
    runtime: join(directory, 'runtime'),
    compiler: join(directory, 'compiler.jar'),
    agent: join(directory, 'agent.jar'),
  };
  // Concatenation by invokedynamic would cost every script 20 ms of start-up.
  const options = [
    '-XDstringConcat=inline',
    '-proc:none',
    '-nowarn',
    '-encoding',
    'UTF-8',
    '-cp',
    '.',
    '-d',
    'classes',
  ];
  await run('javac', [...options, ...sources.map((source) => basename(source))]);
  mkdirSync(join(toolkit.runtime, 'shebangrun'), { recursive: true });
  renameSync(join(scratch, 'classes/shebangrun/runtime'), join(toolkit.runtime, 'shebangrun/runtime'));
  await Promise.all([
    run('jar', ['-c0f', toolkit.compiler, '-C', 'classes', '.']),
    run('jar', ['-c0fm', toolkit.agent, 'manifest']),
  ]);
  return toolkit;
}
