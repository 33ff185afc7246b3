import { basename } from 'node:path';
import { type Command, fixedVariables, plainCommand } from '../../plan/command.ts';
import { argumentLimitsOf } from '../../prepare/arguments.ts';
import type { Job } from '../../prepare/job.ts';
import { utf8LocaleVariables } from '../../prepare/locale.ts';
import type { Profile } from '../../profile/profile.ts';
import { considerCompilerArchive } from './archives/for-compiler.ts';
import { findLibraryArchive } from './archives/for-libraries.ts';
import { optionsInVariables } from './jdk/variables.ts';
import type { Program } from './program.ts';
import { NO_PERF_DATA, QUIET_LOG } from './toolkit/exchange.ts';

/** The command that starts a JVM for a compiled script. */
export async function commandFor(compiled: Program, profile: Profile, job: Job): Promise<Command> {
  const program = { ...compiled, jvmOptions: [...javaFxOptions(compiled), ...compiled.jvmOptions] };
  const { jdk, toolkit, own, classPath, sourceRoot } = program;
  const { probe } = job;
  if (program.isFresh && !job.isWarming) await considerCompilerArchive(jdk, toolkit, job);
  const archive = await findLibraryArchive(program, job);
  const entries = archive ? [toolkit.runtimeJar, ...classPath, ...own] : [toolkit.runtime, ...own, ...classPath];
  const words = [
    ...quietOptions(optionsInVariables(probe)),
    ...(archive ? archiveOptions(archive, jdk.release) : bootPathOptions(program)),
    ...program.jvmOptions,
    // -javaagent would start the same agent, but -javaagent also turns off the JVM's archived module graph, which costs
    // 50 ms.
    ...(program.needsAgent ? [`-agentlib:instrument=${toolkit.agent}`] : []),
    '-cp',
    [...entries, ...(sourceRoot && !sourceRoot.includes(':') ? [sourceRoot] : [])].join(':'),
    ...program.main,
  ];
  const plain = plainCommand(jdk.java, words);
  return {
    ...plain,
    parts: [...plain.parts, ...fixedVariables(utf8LocaleVariables(probe))],
    argumentLimits: argumentLimitsOf(profile),
  };
}

/**
 * Keeps the JVM from logging and from writing its perf data. Our options would override those in the caller's
 * variables, so each is left out if the caller has set its own.
 */
export function quietOptions(callers: string): string[] {
  return [
    ...(/-Xlog|-verbose/.test(callers) ? [] : QUIET_LOG),
    ...(callers.includes('UsePerfData') ? [] : [NO_PERF_DATA]),
  ];
}

/** JavaFX starts only from the module path. */
export function javaFxOptions({ classPath, jvmOptions }: Program): string[] {
  const jars = classPath.filter((entry) => /^(javafx[-.]\w+|jdk-jsobject)(-.*)?\.jar$/.test(basename(entry)));
  if (jars.length === 0 || jvmOptions.some((word) => /^(--module-path|-p$)/.test(word))) return [];
  return [`--module-path=${jars.join(':')}`, '--add-modules=ALL-MODULE-PATH'];
}

function archiveOptions(archive: string, release: number): string[] {
  const tags = release >= 25 ? ['cds', 'aot'] : ['cds'];
  return [`-XX:SharedArchiveFile=${archive}`, ...tags.map((tag) => `-Xlog:${tag}*=off:stderr`)];
}

/** Classes on the boot path load sooner, but on JDK 17 adding to the boot path costs more than it saves. */
function bootPathOptions({ jdk, toolkit }: Program): string[] {
  return jdk.release >= 25 ? [`-Xbootclasspath/a:${toolkit.runtime}`] : [];
}
