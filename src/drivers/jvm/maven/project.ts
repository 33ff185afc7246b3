import { basename, join } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import { statIfPresent } from '../../../system/files.ts';
import type { Content, Project } from '../../tooling/project.ts';
import { cannotConvert, programNameOf } from '../../tooling/project-files.ts';
import { resolveClassPath } from '../class-path.ts';
import type { JvmConfig } from '../config.ts';
import { compareJar } from '../export/compare-jar.ts';
import type { CompileEnvironment } from '../program.ts';
import { codeOf, packageOf, type SourceText } from '../source-text.ts';
import { writeProjectPom } from './project-pom.ts';
import { javaToolOptions } from './start-maven.ts';

export interface JavaProgram {
  readonly config: JvmConfig;
  readonly environment: CompileEnvironment;
  /** Each source's `path` ends in the name that its file will have in the project. */
  readonly sources: readonly SourceText[];
  readonly resources: ReadonlyMap<string, string>;
  readonly mainClass: string;
  readonly notes?: readonly string[];
}

const UNAVAILABLE =
  /Plugin \S+ or one of its dependencies could not be resolved|Could not (transfer artifact|create local repository)|in offline mode/;

/**
 * Every library is listed with its own dependencies excluded, so the project has the class path of a run, in the same
 * order.
 */
export function mavenProject(program: JavaProgram, job: Job): Project {
  const { config, environment, sources, resources } = program;
  const { script, probe } = job;
  const name = programNameOf(script);
  const local = findLocalJars(environment, job);
  if (environment.libraries.some((library) => library.name.startsWith('org.openjfx:')))
    throw cannotConvert(script, 'JavaFX starts only from the module path', "Begin with OpenJFX's own Maven archetype.");
  const pom = writeProjectPom({ ...program, repositories: config.declared.repositories }, name, [...local.keys()]);
  const files = new Map<string, Content>([
    ['pom.xml', pom],
    ...[...local].map(([place, path]) => [place, { copyOf: path }] as const),
    ...[...resources, ...config.declared.files].map(
      ([resource, path]) => [join('src/main/resources', resource), { copyOf: path }] as const,
    ),
    ...sources.map(
      (source) =>
        [join('src/main/java', ...packageOf(codeOf(source)).split('.'), basename(source.path)), source.text] as const,
    ),
  ]);
  const { forScriptJvm } = environment.options;
  const isUsual =
    (probe.variable('JAVA_HOME') ?? environment.jdk.home) === environment.jdk.home &&
    config.declared.releases.length === 0;
  return {
    files,
    commands: [
      ['mvn', '--quiet', 'package'],
      ['java', ...forScriptJvm, '-jar', `target/${name}.jar`],
    ],
    trial: {
      variables: { JAVA_HOME: environment.jdk.home, JAVA_TOOL_OPTIONS: javaToolOptions(probe.context.variables) },
      reportLine: /^Picked up JAVA_TOOL_OPTIONS: /,
      unavailable: UNAVAILABLE,
      compare: async ({ folder }) => compareJar(join(folder, `target/${name}.jar`), environment.classPath, files),
    },
    notes: [
      ...(program.notes ?? []),
      ...(isUsual ? [] : [`It needs JDK ${environment.jdk.release}.`]),
      ...(forScriptJvm.length > 0
        ? ['A jar cannot hold options for the JVM, so they are in the command that runs it.']
        : []),
    ],
  };
}

/** The jars that a script names by their path, keyed by their path in the project. */
function findLocalJars({ options }: CompileEnvironment, { script, probe }: Job): Map<string, string> {
  const jars = resolveClassPath(options.classPath, probe).filter((path) => statIfPresent(path));
  const folder = jars.find((path) => !probe.isFile(path));
  const advice = 'Pack that as a jar, or name its sources with //SOURCES.';
  if (folder) throw cannotConvert(script, `its class path has the folder ${folder}`, advice);
  return new Map(jars.map((path, index) => [`lib/${index + 1}-${basename(path).replace(/[^\w.-]/g, '-')}`, path]));
}
