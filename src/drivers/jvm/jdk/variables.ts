import { utf8LocaleVariables } from '../../../prepare/locale.ts';
import type { Probe } from '../../../system/probe.ts';
import type { Variables } from '../../../system/process-context.ts';

/** The variables from which a JVM takes options. */
const OPTION_VARIABLES = ['JAVA_TOOL_OPTIONS', 'JDK_JAVA_OPTIONS', '_JAVA_OPTIONS'];
/** Options that any JVM may need on this machine, as opposed to a choice of heap, collector, agent or log. */
const FOR_ANY_JVM =
  /^-(Xss|XX:(?!.*(GC|Heap|RAM|Flags|OptionsFile|Archive|AOT|CDS|Shared|Compress|Compact|Record|ClassList|Log|Print)))[^"']*$/;

/** The caller's variables, for a tool that the caller has set up, such as Maven. */
export function callersVariables(probe: Probe): Variables {
  return { ...probe.context.variables, ...utf8LocaleVariables(probe) };
}

/**
 * The variables for a JVM that we start to build something. Most of the caller's options are left out, because they are
 * meant for the script's JVM.
 */
export function toolJvmVariables(probe: Probe): Variables {
  const { JDK_JAVAC_OPTIONS, CLASSPATH, ...variables } = callersVariables(probe);
  const kept = OPTION_VARIABLES.flatMap((name) => variables[name]?.split(/\s+/) ?? []).filter((word) =>
    FOR_ANY_JVM.test(word),
  );
  const others = Object.entries(variables).filter(([name]) => !OPTION_VARIABLES.includes(name));
  return { ...Object.fromEntries(others), ...(kept.length > 0 && { JAVA_TOOL_OPTIONS: kept.join(' ') }) };
}

export function optionsInVariables(probe: Probe): string {
  return OPTION_VARIABLES.map((name) => probe.variable(name) ?? '').join(' ');
}
