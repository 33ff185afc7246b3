import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { Probe } from '../../../system/probe.ts';
import { type BackendConfig, type EditorJob, fromCache } from '../../tooling/backend.ts';
import { compilerArchiveOptions } from '../archives/for-compiler.ts';
import { environmentForEditor } from '../editor-environment.ts';
import { groupJvmOptions } from '../jbang/rejected-options.ts';
import { toolJvmVariables } from '../jdk/variables.ts';
import type { CompileEnvironment } from '../program.ts';
import { compilerClassPath, type Pair, pairsOf, QUIET_JVM, SHORT_LIVED_JVM, valuesOf } from '../toolkit/exchange.ts';
import type { Jvm } from './analyzer.ts';
import { JshellBackend } from './editor/backend.ts';
import { compileLibrarySources, readJshellConfig } from './jshell.ts';

/** The options that decide what compiles. Others may start a plugin or an annotation processor. */
const SEMANTIC_OPTION =
  /^(--(module-path|add-modules|add-exports|add-reads|enable-preview|release|source)|-source|-p)(=|$)/;
/** javac would start a plugin that it finds on the class path. */
const RUNS_NOTHING = ['-proc:none', '--processor-path=/dev/null/none'];
/** A JVM that crashes would write its report in the editor's working directory. */
const NO_CRASH_FILE = '-XX:+SuppressFatalErrorMessage';

export async function configureJshell(profile: Profile, editorJob: EditorJob): Promise<BackendConfig> {
  const { script, probe } = editorJob;
  const config = readJshellConfig(profile, editorJob);
  const { environment, lacksLibraries } = await environmentForEditor(config, editorJob);
  const classes = lacksLibraries
    ? 'missing'
    : await fromCache(editorJob, (job) => compileLibrarySources(config, environment, job));
  const walk = describeWalk(environment, classes === 'missing' ? [] : classes, editorJob);
  const request = [...walk.request, ...config.request];
  const stamps = valuesOf(request, 'class-path').map((entry) => probe.observe('stamp', entry));
  const subject = { path: script.path, request, jvm: walk.jvm, context: probe.context };
  return {
    kind: 'own',
    program: 'jshell',
    settings: [environment.jdk.identity, request, stamps],
    lacksLibraries: classes === 'missing',
    open: (uri, listener) => new JshellBackend({ ...subject, uri }, listener),
  };
}

/** Opening a script in an editor must run no code, so javac gets only options that cannot start any. */
export function optionsForAnalysis(forCompiler: readonly string[]): string[] {
  const semantic = groupJvmOptions(forCompiler).filter(([name]) => SEMANTIC_OPTION.test(name));
  return [...semantic.flat(), ...RUNS_NOTHING];
}

/** What Analyzer.java needs to walk through a script, and how to start its JVM. */
export function describeWalk(
  { jdk, toolkit, options, classPath }: CompileEnvironment,
  classes: readonly string[],
  { script, probe }: Job,
): { request: Pair[]; jvm: Jvm } {
  const unguarded = new Probe(probe.context);
  return {
    request: [
      ['script', script.path],
      ['directory', script.directory],
      ['runtime', toolkit.runtime],
      ...pairsOf('class-path', [...classes, ...classPath]),
      ...pairsOf('option', optionsForAnalysis(options.forCompiler)),
    ],
    jvm: {
      java: jdk.java,
      words: [...QUIET_JVM, NO_CRASH_FILE, ...SHORT_LIVED_JVM, ...compilerClassPath(toolkit)],
      archive: compilerArchiveOptions(jdk, toolkit, unguarded),
      variables: toolJvmVariables(unguarded),
    },
  };
}
