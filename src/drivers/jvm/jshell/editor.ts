import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { Probe } from '../../../system/probe.ts';
import { type Editing, fromCache, type View } from '../../tooling.ts';
import { compilerArchiveOptions } from '../archives/for-compiler.ts';
import { suppliesForEditing } from '../editor-environment.ts';
import { separateOptions } from '../jbang/rejected-options.ts';
import { buildVariables } from '../jdk/variables.ts';
import type { Supplies } from '../program.ts';
import {
  compilerClassPath,
  NO_PERF_DATA,
  type Pair,
  pairsOf,
  QUIET_LOG,
  SHORT_LIVED_JVM,
  valuesOf,
} from '../toolkit/exchange.ts';
import type { Jvm } from './analyzer.ts';
import { JshellHelper } from './backend.ts';
import { compileLibrarySources, read } from './jshell.ts';

/** The options that decide what compiles. Others may start a plugin or an annotation processor. */
const DECIDES_MEANING =
  /^(--(module-path|add-modules|add-exports|add-reads|enable-preview|release|source)|-source|-p)(=|$)/;
/** javac would start a plugin that it finds on the class path. */
const RUNS_NOTHING = ['-proc:none', '--processor-path=/dev/null/none'];
/** It would be written in the editor's working directory. */
const NO_CRASH_FILE = '-XX:+SuppressFatalErrorMessage';

export async function viewJshell(profile: Profile, editing: Editing): Promise<View> {
  const { script, probe } = editing;
  const setting = read(profile, editing);
  const { supplies, lacksLibraries } = await suppliesForEditing(setting, editing);
  const classes = lacksLibraries
    ? 'missing'
    : await fromCache(editing, (job) => compileLibrarySources(setting, supplies, job));
  const walk = describeWalk(supplies, classes === 'missing' ? [] : classes, editing);
  // A completion may need an import that the script does not need yet.
  const request = [...walk.request, ...setting.request.filter(([key]) => key !== 'stands-alone')];
  const stamps = valuesOf(request, 'class-path').map((entry) => probe.observe('stamp', entry));
  const subject = { path: script.path, request, jvm: walk.jvm, start: probe.start };
  return {
    kind: 'own',
    program: 'jshell',
    settings: [supplies.jdk.identity, request, stamps],
    lacksLibraries: classes === 'missing',
    open: (uri, listener) => new JshellHelper({ ...subject, uri }, listener),
  };
}

/** What Assistant.java needs to walk through a script, and the JVM for it. */
export function describeWalk(
  { jdk, toolkit, options, classPath }: Supplies,
  classes: readonly string[],
  { script, probe }: Job,
): { request: Pair[]; jvm: Jvm } {
  const forCompiler = separateOptions([{ path: script.path, line: 1, value: options.forCompiler }])
    .filter(({ value: [name = ''] }) => DECIDES_MEANING.test(name))
    .flatMap(({ value }) => value);
  const unguarded = new Probe(probe.start);
  return {
    request: [
      ['script', script.path],
      ['directory', script.directory],
      ['runtime', toolkit.runtime],
      ...pairsOf('class-path', [...classes, ...classPath]),
      ...pairsOf('option', [...forCompiler, ...RUNS_NOTHING]),
    ],
    jvm: {
      java: jdk.java,
      words: [...QUIET_LOG, NO_PERF_DATA, NO_CRASH_FILE, ...SHORT_LIVED_JVM, ...compilerClassPath(toolkit)],
      archive: compilerArchiveOptions(jdk, toolkit, unguarded),
      variables: buildVariables(unguarded),
    },
  };
}
