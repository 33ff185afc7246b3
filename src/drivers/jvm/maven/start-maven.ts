import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import { installAdvice } from '../../../prepare/find-tool.ts';
import { STATUS } from '../../../system/failure.ts';
import { attempt } from '../../../system/files.ts';
import { homeOf } from '../../../system/home.ts';
import { Probe } from '../../../system/probe.ts';
import type { Variables } from '../../../system/process-context.ts';
import { runTool } from '../../../system/run-tool.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { WITHOUT_VERIFYING } from '../jdk/tuning.ts';
import { callersVariables } from '../jdk/variables.ts';
import type { Dependency } from './coordinate.ts';
import { failureAtDependency } from './failure.ts';
import type { MavenSettings } from './settings.ts';
import { TIMEOUTS, watchForStalls } from './stalls.ts';

export interface MavenStart {
  /** A failure is reported at the line of one of these dependencies. */
  readonly asked: readonly Dependency[];
  readonly jdk: Jdk;
  readonly settings: MavenSettings;
}

/**
 * No collector is chosen, because it would clash with a collector in MAVEN_OPTS. The last option keeps Guice from
 * recording a stack trace for each binding.
 */
const TUNING = ['-XX:TieredStopAtLevel=1', ...WITHOUT_VERIFYING, '-Dguice_include_stack_traces=OFF'];

/**
 * JAVA_TOOL_OPTIONS for a JVM that runs Maven. The caller's options come after ours, and MAVEN_OPTS after both, so the
 * user can override our defaults.
 */
export function javaToolOptions({ JAVA_TOOL_OPTIONS }: Variables, ...more: readonly string[]): string {
  return [...[...TUNING, ...TIMEOUTS, ...more].map(quoted), JAVA_TOOL_OPTIONS].join(' ');
}

/** Runs Maven in the scratch folder. `overrides` are options for its JVM that win over the user's. */
export async function startMaven(
  words: readonly string[],
  overrides: readonly string[],
  { asked, jdk, settings: { program, home } }: MavenStart,
  { scratch, inputs, interruption }: BuildContext,
): Promise<{ succeeded: boolean; output: string }> {
  if (!program) {
    const advice = installAdvice({ apt: 'maven', brew: 'maven' });
    throw failureAtDependency(asked, '//DEPS needs mvn, which was not found', advice, STATUS.notFound);
  }
  const unguarded = new Probe(inputs.context);
  const callers = callersVariables(unguarded);
  const variables = {
    ...callers,
    JAVA_HOME: jdk.home,
    JAVA_TOOL_OPTIONS: javaToolOptions(callers, ...(home && home !== homeOf({}) ? [`-Duser.home=${home}`] : [])),
    // The JVM reads JAVA_TOOL_OPTIONS, then MAVEN_OPTS, then _JAVA_OPTIONS. So the overrides win, whatever a mavenrc
    // does to MAVEN_OPTS.
    ...(overrides.length > 0 && { _JAVA_OPTIONS: [callers._JAVA_OPTIONS, ...overrides.map(quoted)].join(' ') }),
  };
  const log = join(scratch, 'log');
  const readLog = (): string => attempt(() => readFileSync(log, 'utf8')) ?? '';
  rmSync(log, { force: true });
  const { succeeded, stdout, stderr } = await watchForStalls(readLog, () =>
    runTool({
      program: unguarded.absolute(program),
      words: ['--batch-mode', '--log-file', 'log', ...words],
      variables,
      directory: scratch,
      interruption,
    }),
  );
  return { succeeded, output: readLog() + stdout + stderr };
}

function quoted(option: string): string {
  return `"${option.replaceAll('"', `"'"'"`)}"`;
}
