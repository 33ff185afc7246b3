import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { BuildContext } from '../../../cache/entries.ts';
import { installAdvice } from '../../../prepare/find-tool.ts';
import type { Library } from '../../../script/lock-file.ts';
import { STATUS } from '../../../system/failure.ts';
import { homeOf } from '../../../system/home.ts';
import { Probe } from '../../../system/probe.ts';
import { runTool, type ToolResult } from '../../../system/run-tool.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { callersVariables } from '../jdk/variables.ts';
import { readXml, textsAt } from '../xml.ts';
import { type Dependency, libraryNameOf } from './coordinate.ts';
import { failureAtDependency, mavenFailure } from './failure.ts';
import { localRepositories } from './local-repository.ts';
import { type Pom, writePom } from './pom.ts';
import type { MavenSettings } from './settings.ts';

/** A library's file. Its name is `group:artifact[:classifier][@type]`, and a snapshot's version is that of its build. */
export interface ResolvedJar {
  readonly name: string;
  readonly version: string;
  readonly path: string;
  /** A bill of materials has given it a scope that a Maven project would not run with. */
  readonly isOutOfScope?: boolean;
}

export interface ResolutionRequest {
  readonly pom: Pom;
  /** A failure is placed at one of these. */
  readonly asked: readonly Dependency[];
  readonly jdk: Jdk;
  readonly settings: MavenSettings;
  /** `-D` options that have Maven answer for another platform or JDK. */
  readonly propertyOverrides: readonly string[];
}

const PLUGIN = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1';
const LISTED = /^\s+([^\s:]+):([^\s:]+):([^\s:]+)(?::([^\s:]+))?:([^\s:]+):([a-z]+):(\/.*)$/gm;
const MANAGED =
  /([\w.-]+):([\w.-]+):([\w.-]+)(?::([\w.-]+))?:[^\s:]+:[a-z]+ .*?version managed from ((?:,? ?[[(][^[\]()]*[\])])+|[\w.+-]+)/g;
const WORDS = [
  '--batch-mode',
  '--quiet',
  // Or Maven would remember a failed download for a day.
  '-U',
  // Or each build of a snapshot would be copied over the one before.
  '-Daether.artifactResolver.snapshotNormalization=false',
  // Such a file is no download, so no lock could name it.
  '-DexcludeScope=system',
];
const LIST_JARS = [
  '-Dmdep.outputFile=class-path',
  '-DoutputFile=list',
  '-DoutputAbsoluteArtifactFilename=true',
  '-DoutputEncoding=UTF-8',
  `${PLUGIN}:build-classpath`,
  `${PLUGIN}:list`,
];

/** Maven resolves, so its mirrors, proxies and credentials hold. */
export async function runMaven(request: ResolutionRequest, context: BuildContext): Promise<ResolvedJar[]> {
  const { pom, asked } = request;
  const first = await resolve(request, context);
  if (typeof first !== 'string') return first;
  // Only its POM tells that a library has no jar, and is just a list of others.
  const lists = pom.dependencies.filter(
    ({ groupId, artifactId, type }) =>
      !type &&
      new RegExp(
        `(find (artifact )?|resolved: (\\S+( \\(absent\\))?, )*)${groupId}:${artifactId}:jar:[^:\\s]+:?(\\s|$)`,
      ).test(first),
  );
  const dependencies = pom.dependencies.map((each) => (lists.includes(each) ? { ...each, type: 'pom' } : each));
  const second = lists.length > 0 ? await resolve({ ...request, pom: { ...pom, dependencies } }, context) : first;
  const isList = ({ path }: ResolvedJar): boolean =>
    textsAt(readXml(readFileSync(path, 'utf8')), 'packaging').includes('pom');
  const names = lists.map((list) => libraryNameOf({ ...list, type: 'pom' }));
  if (typeof second === 'string') {
    const areAllAbsent = lists.every(({ groupId, artifactId }) => second.includes(`${groupId}:${artifactId}:pom:`));
    // Otherwise the first would also blame one that is a list indeed.
    throw mavenFailure(areAllAbsent ? first : second, asked);
  }
  if (second.filter(({ name }) => names.includes(name)).every(isList)) return second;
  throw mavenFailure(first, asked);
}

/** The jars, or what Maven printed as it failed. */
async function resolve(request: ResolutionRequest, context: BuildContext): Promise<ResolvedJar[] | string> {
  return (await runGoals(LIST_JARS, request, context)) ?? readJars(context.scratch, request.asked);
}

/** For each library whose version the POM manages, the versions and ranges that other libraries asked for. */
export async function listManagedVersions(request: ResolutionRequest, context: BuildContext): Promise<Library[]> {
  const failure = await runGoals(['-Dverbose', '-DoutputFile=tree', `${PLUGIN}:tree`], request, context);
  if (failure !== undefined) throw mavenFailure(failure, request.asked);
  return [...readFileSync(join(context.scratch, 'tree'), 'utf8').matchAll(MANAGED)].map(
    ([, groupId = '', artifactId = '', type, classifier, version = '']) => ({
      name: libraryNameOf({ groupId, artifactId, classifier, type }),
      version,
    }),
  );
}

/** Returns what Maven printed, if it failed. */
async function runGoals(
  goals: readonly string[],
  request: ResolutionRequest,
  context: BuildContext,
): Promise<string | undefined> {
  const { scratch, inputs } = context;
  writeFileSync(join(scratch, 'pom.xml'), writePom(request.pom));
  // Or Maven would obey such a folder above the cache.
  mkdirSync(join(scratch, '.mvn'), { recursive: true });
  // Maven 3 looks at the platform before it reads its options, and Maven 4 hangs if its JVM is misled.
  const platform = request.propertyOverrides.filter((word) => word.startsWith('-Dos.'));
  const isOld = platform.length > 0 && /Maven 3\./.test((await start(['--version'], [], request, context)).stdout);
  let output = '';
  for (const folder of localRepositories(request.settings, inputs)) {
    const words = [
      ...WORDS,
      ...goals,
      ...request.propertyOverrides,
      ...(folder ? [`-Dmaven.repo.local=${folder}`] : []),
    ];
    const { succeeded, stdout, stderr } = await start(words, isOld ? platform : [], request, context);
    if (succeeded) return undefined;
    output = stdout + stderr;
  }
  return output;
}

function start(
  words: readonly string[],
  overrides: readonly string[],
  { asked, jdk, settings: { program, home } }: ResolutionRequest,
  { scratch, inputs, interruption }: BuildContext,
): Promise<ToolResult> {
  if (!program) {
    const advice = installAdvice({ apt: 'maven', brew: 'maven' });
    throw failureAtDependency(asked, '//DEPS needs mvn, which was not found', advice, STATUS.notFound);
  }
  const unguarded = new Probe(inputs.context);
  const callers = callersVariables(unguarded);
  const quoted = (option: string): string => `"${option.replaceAll('"', `"'"'"`)}"`;
  const defaults = ['-XX:TieredStopAtLevel=1', ...(home && home !== homeOf({}) ? [`-Duser.home=${home}`] : [])];
  // The first comes before MAVEN_OPTS and the second after it, whatever a mavenrc makes of that.
  const variables = {
    ...callers,
    JAVA_HOME: jdk.home,
    JAVA_TOOL_OPTIONS: [...defaults.map(quoted), callers.JAVA_TOOL_OPTIONS].join(' '),
    ...(overrides.length > 0 && { _JAVA_OPTIONS: [callers._JAVA_OPTIONS, ...overrides.map(quoted)].join(' ') }),
  };
  return runTool({ program: unguarded.absolute(program), words, variables, directory: scratch, interruption });
}

function readJars(scratch: string, asked: readonly Dependency[]): ResolvedJar[] {
  const read = (file: string): string => stripVTControlCharacters(readFileSync(join(scratch, file), 'utf8'));
  const listed = [...read('list').matchAll(LISTED)];
  return read('class-path')
    .trim()
    .split(':')
    .filter(Boolean)
    .map((path) => {
      const [, groupId, artifactId = '', type, classifier, version = '', scope = ''] =
        listed.find((match) => match[7]?.startsWith(path)) ?? [];
      if (!groupId || path.startsWith(scratch)) {
        const advice = "Give Maven's local repository an absolute path that has no colon.";
        throw failureAtDependency(asked, `Maven put a library where it cannot be used: ${path}`, advice);
      }
      const build = /^.*-\d{8}\.\d{6}-\d+/.exec(basename(path).slice(artifactId.length + 1))?.[0];
      return {
        name: libraryNameOf({ groupId, artifactId, classifier, type }),
        version: (version.endsWith('-SNAPSHOT') && build) || version,
        path,
        ...(/test|provided/.test(scope) && { isOutOfScope: true }),
      };
    });
}
