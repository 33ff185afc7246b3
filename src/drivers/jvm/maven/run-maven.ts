import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Library } from '../../../script/lock-file.ts';
import { Probe } from '../../../system/probe.ts';
import { readXml, textsAt } from '../xml.ts';
import { type Dependency, libraryNameOf } from './coordinate.ts';
import { discardDamagedDownloads } from './downloads.ts';
import { failureAtDependency, mavenFailure, withoutProgress } from './failure.ts';
import { localRepositories, usualRepository } from './local-repository.ts';
import { findListedJar, type ResolvedJar, readManagedVersions, saysJarIsMissing } from './output.ts';
import { PLUGIN, trimmedPluginNode } from './plugin.ts';
import { type Pom, writePom } from './pom.ts';
import { type MavenStart, startMaven } from './start-maven.ts';

export interface ResolutionRequest extends MavenStart {
  readonly pom: Pom;
  /** `-D` options that have Maven answer for another platform or JDK. */
  readonly propertyOverrides: readonly string[];
}

const WORDS = [
  // Without this, Maven would remember a failed download for a day.
  '-U',
  // Without this, each build of a snapshot would be copied over the build before.
  '-Daether.artifactResolver.snapshotNormalization=false',
  // A file of the system scope is not a download, so no lock could name it.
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

/** Maven itself resolves, so the user's mirrors, proxies and credentials apply. */
export async function runMaven(request: ResolutionRequest, context: BuildContext): Promise<ResolvedJar[]> {
  const { pom, asked } = request;
  const first = await resolve(request, context);
  if (typeof first !== 'string') return first;
  // A library may have no jar, and be just a list of other libraries. Only its POM tells that, so each library whose
  // jar is missing is asked for again as a POM.
  const lists = pom.dependencies.filter((dependency) => !dependency.type && saysJarIsMissing(first, dependency));
  const dependencies = pom.dependencies.map((each) => (lists.includes(each) ? { ...each, type: 'pom' } : each));
  const second = lists.length > 0 ? await resolve({ ...request, pom: { ...pom, dependencies } }, context) : first;
  const isList = ({ path }: ResolvedJar): boolean =>
    textsAt(readXml(readFileSync(path, 'utf8')), 'packaging').includes('pom');
  const names = lists.map((list) => libraryNameOf({ ...list, type: 'pom' }));
  if (typeof second === 'string') {
    const areAllAbsent = lists.every(({ groupId, artifactId }) => second.includes(`${groupId}:${artifactId}:pom:`));
    // If any library was found as a POM, the second run's error is shown, because the first run's error wrongly says
    // that this library is missing.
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
  return readManagedVersions(readFileSync(join(context.scratch, 'tree'), 'utf8'));
}

/** Returns what Maven printed, if it failed. */
async function runGoals(
  goals: readonly string[],
  request: ResolutionRequest,
  context: BuildContext,
): Promise<string | undefined> {
  const { scratch, inputs } = context;
  writeFileSync(join(scratch, 'pom.xml'), writePom(request.pom, trimmedPluginNode()));
  // Without a .mvn folder here, Maven would obey a .mvn folder above the cache.
  mkdirSync(join(scratch, '.mvn'), { recursive: true });
  // Maven 3 looks at the platform before it reads its options, so its JVM must get these properties too. Maven 4 hangs
  // if its JVM gets them.
  const platform = request.propertyOverrides.filter((word) => word.startsWith('-Dos.'));
  const isOld = platform.length > 0 && (await isMaven3(request, context));
  let output = '';
  for (const folder of localRepositories(request.settings, inputs)) {
    const words = [
      ...WORDS,
      ...goals,
      ...request.propertyOverrides,
      ...(folder ? [`-Dmaven.repo.local=${folder}`] : []),
    ];
    const run = await startMaven(words, isOld ? platform : [], request, context);
    discardDamagedDownloads(run.output, folder ?? usualRepository(request.settings), request.asked);
    if (run.succeeded) return undefined;
    output = withoutProgress(run.output);
  }
  return output;
}

async function isMaven3(request: MavenStart, context: BuildContext): Promise<boolean> {
  const build = async (own: BuildContext): Promise<boolean> =>
    /Maven 3\./.test((await startMaven(['--version'], [], request, own)).output);
  const spec = { activity: 'asking Maven for its version', key: ['maven version', request.settings.identify()], build };
  return (await ensureEntry(spec, new Probe(context.inputs.context))).result;
}

function readJars(scratch: string, asked: readonly Dependency[]): ResolvedJar[] {
  const read = (file: string): string => stripVTControlCharacters(readFileSync(join(scratch, file), 'utf8'));
  const list = read('list');
  return read('class-path')
    .trim()
    .split(':')
    .filter(Boolean)
    .map((path) => {
      const jar = findListedJar(list, path);
      if (jar && !path.startsWith(scratch)) return jar;
      const advice = "Give Maven's local repository an absolute path that has no colon.";
      throw failureAtDependency(asked, `Maven put a library where it cannot be used: ${path}`, advice);
    });
}
