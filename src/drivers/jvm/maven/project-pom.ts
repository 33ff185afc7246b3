import { basename } from 'node:path';
import { NAMES_RELEASE } from '../config.ts';
import { groupJvmOptions } from '../jbang/rejected-options.ts';
import { type CompileEnvironment, defaultJavacOptions } from '../program.ts';
import { writeXml, type XmlNode } from '../xml.ts';
import { artifactOf } from './coordinate.ts';
import { dependencyNode, type Repository, repositoriesNode } from './pom.ts';

interface PomContent {
  readonly environment: CompileEnvironment;
  readonly repositories: readonly Repository[];
  readonly mainClass: string;
}

const PLUGINS = { resources: '3.3.1', compiler: '3.13.0', jar: '3.4.2', dependency: '3.6.1' };
/** Without this, Maven would leave out such files as .gitignore and package.html. */
const EVERY_FILE: XmlNode = ['addDefaultExcludes', 'false'];

/** The `pom.xml` of an exported project. `localJars` are paths inside the project. */
export function writeProjectPom(
  { environment, repositories, mainClass }: PomContent,
  name: string,
  localJars: readonly string[],
): string {
  const { jdk, libraries, options } = environment;
  const forCompiler = groupJvmOptions(options.forCompiler);
  const [chosen = []] = forCompiler.filter(([word]) => NAMES_RELEASE.test(word));
  const release = /\d+$/.exec(chosen.join('='))?.[0] ?? String(jdk.release);
  const words = [
    ...defaultJavacOptions(environment),
    ...forCompiler.filter(([word]) => !NAMES_RELEASE.test(word)).flat(),
  ];
  const properties = {
    'maven.compiler.source': release,
    'maven.compiler.target': release,
    'project.build.sourceEncoding': 'UTF-8',
  };
  const dependencies = [
    ...localJars.map(localJarNode),
    ...libraries.map((each) => dependencyNode(artifactOf(each), '', true)),
  ];
  const plugins = [
    pluginNode('resources', ['configuration', [EVERY_FILE]]),
    pluginNode('compiler', ['configuration', [['compilerArgs', words.map((word) => ['arg', word])]]]),
    jarPluginNode(mainClass, localJars),
    copyingPluginNode(),
  ];
  const root: XmlNode[] = [
    ...Object.entries({ modelVersion: '4.0.0', groupId: 'com.example', artifactId: name, version: '0.1.0' }),
    ['properties', Object.entries(properties)],
    repositoriesNode(repositories),
    ['dependencies', dependencies],
    ['build', [...Object.entries({ finalName: name }), ['plugins', plugins]]],
  ];
  const body = root.map((element) => writeXml(element, '  ')).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>\n<project xmlns="http://maven.apache.org/POM/4.0.0">\n${body}</project>\n`;
}

function localJarNode(path: string): XmlNode {
  const artifact = { groupId: 'local', artifactId: basename(path, '.jar'), version: '0' };
  return ['dependency', Object.entries({ ...artifact, scope: 'system', systemPath: `\${project.basedir}/${path}` })];
}

function pluginNode(kind: keyof typeof PLUGINS, content: XmlNode): XmlNode {
  return ['plugin', [['artifactId', `maven-${kind}-plugin`], ['version', PLUGINS[kind]], content]];
}

/** Has the jar's manifest name the main class and the class path. */
function jarPluginNode(mainClass: string, localJars: readonly string[]): XmlNode {
  const manifest = {
    mainClass,
    addClasspath: 'true',
    classpathPrefix: 'lib/',
    classpathLayoutType: 'repository',
    // The file in lib/ is named with -SNAPSHOT, not with its build's timestamp, so the manifest must match.
    useUniqueVersions: 'false',
  };
  const archive: XmlNode[] = [
    ['manifest', Object.entries(manifest)],
    ['manifestEntries', [['Class-Path', localJars.map((path) => `../${path}`).join(' ')]]],
  ];
  return pluginNode('jar', ['configuration', [EVERY_FILE, ['excludes', [['exclude', 'none']]], ['archive', archive]]]);
}

/** Copies the libraries to where the jar's manifest looks for them. */
function copyingPluginNode(): XmlNode {
  const copying = {
    outputDirectory: '${project.build.directory}/lib',
    useRepositoryLayout: 'true',
    excludeScope: 'system',
  };
  const execution: XmlNode[] = [
    ['phase', 'package'],
    ['goals', [['goal', 'copy-dependencies']]],
    ['configuration', Object.entries(copying)],
  ];
  return pluginNode('dependency', ['executions', [['execution', execution]]]);
}
