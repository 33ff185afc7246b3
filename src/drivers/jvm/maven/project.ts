import { basename, join } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import { statIfPresent } from '../../../system/files.ts';
import type { Content, Project } from '../../tooling/project.ts';
import { cannotConvert, programNameOf } from '../../tooling/project-files.ts';
import { resolveClassPath } from '../class-path.ts';
import { type JvmConfig, NAMES_RELEASE } from '../config.ts';
import { compareJar } from '../export/compare-jar.ts';
import { groupJvmOptions } from '../jbang/rejected-options.ts';
import { type CompileEnvironment, defaultJavacOptions } from '../program.ts';
import { codeOf, packageOf, type SourceText } from '../source-text.ts';
import { writeXml, type XmlNode } from '../xml.ts';
import { artifactOf } from './coordinate.ts';
import { dependencyNode, repositoriesNode } from './pom.ts';
import { javaToolOptions } from './start-maven.ts';

export interface JavaProgram {
  readonly config: JvmConfig;
  readonly environment: CompileEnvironment;
  /** Each is named as its file will be. */
  readonly sources: readonly SourceText[];
  readonly resources: ReadonlyMap<string, string>;
  readonly mainClass: string;
  readonly notes?: readonly string[];
}

const PLUGINS = { resources: '3.3.1', compiler: '3.13.0', jar: '3.4.2', dependency: '3.6.1' };
const UNAVAILABLE =
  /Plugin \S+ or one of its dependencies could not be resolved|Could not (transfer artifact|create local repository)|in offline mode/;

/** Every library is listed, with its own excluded, so the class path is that of a run, in the same order. */
export function mavenProject(program: JavaProgram, job: Job): Project {
  const { config, environment, sources, resources } = program;
  const { script, probe } = job;
  const jars = resolveClassPath(environment.options.classPath, probe).filter((path) => statIfPresent(path));
  const unfit = jars.find((path) => !probe.isFile(path));
  if (unfit)
    throw cannotConvert(
      script,
      `its class path has the folder ${unfit}`,
      'Pack that as a jar, or name its sources with //SOURCES.',
    );
  if (environment.libraries.some(({ name }) => name.startsWith('org.openjfx:')))
    throw cannotConvert(script, 'JavaFX starts only from the module path', "Begin with OpenJFX's own Maven archetype.");
  const local = jars.map(
    (path, index) => [`lib/${index + 1}-${basename(path).replace(/[^\w.-]/g, '-')}`, path] as const,
  );
  const files = new Map<string, Content>([
    [
      'pom.xml',
      describe(
        program,
        programNameOf(script),
        local.map(([name]) => name),
      ),
    ],
    ...local.map(([name, path]) => [name, { copyOf: path }] as const),
    ...[...resources, ...config.declared.files].map(
      ([name, path]) => [join('src/main/resources', name), { copyOf: path }] as const,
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
      ['java', ...forScriptJvm, '-jar', `target/${programNameOf(script)}.jar`],
    ],
    trial: {
      variables: { JAVA_HOME: environment.jdk.home, JAVA_TOOL_OPTIONS: javaToolOptions(probe.context.variables) },
      reportLine: /^Picked up JAVA_TOOL_OPTIONS: /,
      unavailable: UNAVAILABLE,
      compare: async ({ folder }) =>
        compareJar(join(folder, `target/${programNameOf(script)}.jar`), environment.classPath, files),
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

function describe({ config, environment, mainClass }: JavaProgram, name: string, localJars: readonly string[]): string {
  const { jdk, libraries, options } = environment;
  const forCompiler = groupJvmOptions(options.forCompiler);
  const [chosen = []] = forCompiler.filter(([word = '']) => NAMES_RELEASE.test(word));
  const release = /\d+$/.exec(chosen.join('='))?.[0] ?? String(jdk.release);
  const words = [
    ...defaultJavacOptions(environment),
    ...forCompiler.filter(([word = '']) => !NAMES_RELEASE.test(word)).flat(),
  ];
  const plugin = (kind: keyof typeof PLUGINS, ...more: readonly XmlNode[]): XmlNode => [
    'plugin',
    [['artifactId', `maven-${kind}-plugin`], ['version', PLUGINS[kind]], ...more],
  ];
  const fields = (record: Readonly<Record<string, string | undefined>>): XmlNode[] => Object.entries(record);
  const localNode = (path: string): XmlNode => {
    const artifact = { groupId: 'local', artifactId: basename(path, '.jar'), version: '0' };
    return ['dependency', fields({ ...artifact, scope: 'system', systemPath: `\${project.basedir}/${path}` })];
  };
  const dependencies = [
    ...localJars.map(localNode),
    ...libraries.map((each) => dependencyNode(artifactOf(each), '', true)),
  ];
  const manifest = {
    mainClass,
    addClasspath: 'true',
    classpathPrefix: 'lib/',
    classpathLayoutType: 'repository',
    // The copy of a snapshot is not named after its build.
    useUniqueVersions: 'false',
  };
  const copying = {
    outputDirectory: '${project.build.directory}/lib',
    useRepositoryLayout: 'true',
    excludeScope: 'system',
  };
  const archive: XmlNode[] = [
    ['manifest', fields(manifest)],
    ['manifestEntries', fields({ 'Class-Path': localJars.map((path) => `../${path}`).join(' ') })],
  ];
  const copyLibraries: XmlNode[] = [
    ['phase', 'package'],
    ['goals', [['goal', 'copy-dependencies']]],
    ['configuration', fields(copying)],
  ];
  // Maven would leave out such files as .gitignore and package.html.
  const everyFile: XmlNode = ['addDefaultExcludes', 'false'];
  const plugins = [
    plugin('resources', ['configuration', [everyFile]]),
    plugin('compiler', ['configuration', [['compilerArgs', words.map((word) => ['arg', word])]]]),
    plugin('jar', ['configuration', [everyFile, ['excludes', [['exclude', 'none']]], ['archive', archive]]]),
    plugin('dependency', ['executions', [['execution', copyLibraries]]]),
  ];
  const root: XmlNode[] = [
    ...fields({ modelVersion: '4.0.0', groupId: 'com.example', artifactId: name, version: '0.1.0' }),
    [
      'properties',
      fields({
        'maven.compiler.source': release,
        'maven.compiler.target': release,
        'project.build.sourceEncoding': 'UTF-8',
      }),
    ],
    repositoriesNode(config.declared.repositories),
    ['dependencies', dependencies],
    ['build', [...fields({ finalName: name }), ['plugins', plugins]]],
  ];
  const body = root.map((element) => writeXml(element, '  ')).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>\n<project xmlns="http://maven.apache.org/POM/4.0.0">\n${body}</project>\n`;
}
