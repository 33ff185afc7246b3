import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import { Failure } from '../../../system/failure.ts';
import { BUILD_ID, INSTALL_DIRECTORY, listAssets, readAsset } from '../../../system/installation.ts';
import { Probe } from '../../../system/probe.ts';
import { runTool, type ToolResult } from '../../../system/run-tool.ts';
import { type Jdk, OLDEST_RELEASE } from '../jdk/jdk.ts';
import { toolJvmVariables } from '../jdk/variables.ts';
import { AGENTS } from './protocol.ts';

/** Our own Java code, compiled. */
export interface Toolkit {
  /** The few classes that run beside a script. They are in a folder, because opening a jar costs milliseconds. */
  readonly runtime: string;
  /** The runtime classes again, for a class data archive, which takes only jars. */
  readonly runtimeJar: string;
  /** The jar of all other classes. */
  readonly compiler: string;
  /** A jar with only a manifest, which names the agent's class. That class is among the runtime classes. */
  readonly agent: string;
}

/** Where `setup` leaves a toolkit that serves every user and every JDK. */
export const INSTALLED_TOOLKIT: string = join(INSTALL_DIRECTORY, `jvm-${BUILD_ID}`);
export const AGENT_MANIFEST: string = `Premain-Class: ${AGENTS.redefining}\nCan-Redefine-Classes: true\n`;
const UNUSABLE_PATH = /[:=]/;

export type ToolContext = Pick<BuildContext, 'directory' | 'scratch' | 'inputs' | 'interruption'>;

export function toolkitIn(directory: string): Toolkit {
  const inside = (name: string): string => join(directory, name);
  return {
    runtime: inside('runtime'),
    runtimeJar: inside('runtime.jar'),
    compiler: inside('compiler.jar'),
    agent: inside('agent.jar'),
  };
}

export async function ensureToolkit(jdk: Jdk, probe: Probe): Promise<Toolkit> {
  const installed = toolkitIn(INSTALLED_TOOLKIT);
  if (!UNUSABLE_PATH.test(INSTALLED_TOOLKIT) && probe.isFile(installed.compiler)) return installed;
  const spec = {
    activity: `setting up for JDK ${jdk.release}, once`,
    key: ['toolkit', jdk.identity],
    build: (context: BuildContext) => buildToolkit(jdk, false, context),
  };
  return toolkitIn((await ensureEntry(spec, probe)).directory);
}

export function requireUsablePath(directory: string): void {
  if (UNUSABLE_PATH.test(directory)) {
    throw new Failure('Java cannot use a cache whose path has : or =', 'Point SHEBANG_RUN_CACHE at another folder.');
  }
}

/** Runs one of a JDK's programs in the scratch folder. */
export function runJdkTool(
  jdk: Jdk,
  tool: string,
  words: readonly string[],
  { scratch, inputs, interruption }: ToolContext,
): Promise<ToolResult> {
  const variables = toolJvmVariables(new Probe(inputs.context));
  return runTool({ program: join(jdk.home, 'bin', tool), words, variables, directory: scratch, interruption });
}

export async function buildToolkit(jdk: Jdk, isForEveryJdk: boolean, context: ToolContext): Promise<null> {
  const { directory, scratch } = context;
  requireUsablePath(directory);
  const run = async (tool: string, words: readonly string[]): Promise<void> => {
    const { succeeded, stderr } = await runJdkTool(
      jdk,
      tool,
      ['-J-XX:-UsePerfData', '-J-XX:TieredStopAtLevel=1', ...words],
      context,
    );
    if (!succeeded)
      throw new Failure(
        `${jdk.home}/bin/${tool} failed: ${stderr.trim()}`,
        'Check the JDK, and the free space in the cache.',
      );
  };
  const sources = listAssets('toolkit');
  for (const source of sources) writeFileSync(join(scratch, basename(source)), readAsset(source));
  writeFileSync(join(scratch, 'manifest'), AGENT_MANIFEST);

  const target = isForEveryJdk && jdk.release > OLDEST_RELEASE ? [`--release=${OLDEST_RELEASE}`] : [];
  // Concatenation by invokedynamic would cost every script 20 ms of start-up.
  const options = ['-XDstringConcat=inline', '-proc:none', '-nowarn', '-encoding', 'UTF-8', ...target];
  await run('javac', [...options, '-cp', '.', '-d', 'classes', ...sources.map((source) => basename(source))]);
  const toolkit = toolkitIn(directory);
  mkdirSync(join(toolkit.runtime, 'shebangrun'), { recursive: true });
  renameSync(join(scratch, 'classes/shebangrun/runtime'), join(toolkit.runtime, 'shebangrun/runtime'));
  await Promise.all([
    run('jar', ['-c0f', toolkit.compiler, '-C', 'classes', '.']),
    run('jar', ['-c0f', toolkit.runtimeJar, '-C', toolkit.runtime, '.']),
    run('jar', ['-c0fm', toolkit.agent, 'manifest']),
  ]);
  return null;
}
