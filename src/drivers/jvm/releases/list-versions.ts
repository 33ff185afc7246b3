import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import { listFilesBelow, uniqueSuffix } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import type { Jdk } from '../jdk/jdk.ts';
import type { Dependency } from '../maven/coordinate.ts';
import { failureAtDependency, mavenFailure, withoutProgress } from '../maven/failure.ts';
import { type Repository, repositoriesNode } from '../maven/pom.ts';
import { readMavenSettings } from '../maven/settings.ts';
import { startMaven } from '../maven/start-maven.ts';
import { readXml, textsAt, writeXml, type XmlNode } from '../xml.ts';

/** No release is in this range, so Maven downloads the lists of versions and nothing else. */
const EMPTY_RANGE = '[0.0.0.0.0.1,0.0.0.0.0.2]';

/**
 * The versions that the repositories list for each library. Each library is made the parent of a module, because Maven
 * needs no plugin to look up a parent. So the local repository can start empty, and no cached list is mistaken for a
 * current one.
 */
export async function listVersions(
  asked: readonly Dependency[],
  repositories: readonly Repository[],
  jdk: Jdk,
  probe: Probe,
): Promise<string[][]> {
  const build = async (context: BuildContext): Promise<string[][]> => {
    const local = join(context.scratch, 'repository');
    writeProject(context.scratch, asked, repositories);
    const start = { asked, jdk, settings: readMavenSettings(probe) };
    const { output } = await startMaven([`-Dmaven.repo.local=${local}`, 'validate'], [], start, context);
    const files = listFilesBelow(local);
    return asked.map((library) => readVersions(library, files, output));
  };
  const spec = { activity: 'asking Maven for newer versions', key: ['maven versions', uniqueSuffix()], build };
  return (await ensureEntry(spec, probe)).result;
}

function writeProject(folder: string, asked: readonly Dependency[], repositories: readonly Repository[]): void {
  const write = (name: string, ...content: readonly XmlNode[]): void => {
    const identity = { modelVersion: '4.0.0', groupId: 'shebang-run', artifactId: name || 'script', version: '0' };
    // Without a .mvn folder here, Maven would obey a .mvn folder above the cache.
    mkdirSync(join(folder, name, '.mvn'), { recursive: true });
    const project: XmlNode = ['project', [...Object.entries({ ...identity, packaging: 'pom' }), ...content]];
    writeFileSync(join(folder, name, 'pom.xml'), writeXml(project));
  };
  write('', ['modules', asked.map((_, index) => ['module', `m${index}`])]);
  for (const [index, { groupId, artifactId }] of asked.entries()) {
    const parent = Object.entries({ groupId, artifactId, version: EMPTY_RANGE });
    write(`m${index}`, ['parent', parent], repositoriesNode(repositories));
  }
}

/** `files` are those of the local repository, and `output` is what Maven printed as it filled that. */
export function readVersions(library: Dependency, files: readonly string[], output: string): string[] {
  const { groupId, artifactId } = library;
  const name = `${groupId}:${artifactId}`;
  const textsOf = (pattern: RegExp): string[] =>
    files
      .filter((file) => dirname(file).endsWith(`/${join(...groupId.split('.'), artifactId)}`))
      .filter((file) => pattern.test(basename(file)))
      .map((file) => readFileSync(file, 'utf8'));
  // If a repository fails, Maven only warns. A quiet Maven does not even warn, and only notes the failure in
  // resolver-status.properties.
  const [problem] = [
    ...output.split('\n').filter((line) => line.includes(`Could not transfer metadata ${name}/`)),
    ...textsOf(/^resolver-status/).flatMap((text) => /\.error=(.+)/.exec(text)?.[1]?.replaceAll('\\', '') ?? []),
  ];
  if (problem) throw mavenFailure(problem.replace(/^.*(?=Could not transfer metadata)/, ''), [library]);
  const lists = textsOf(/^maven-metadata-.*\.xml$/).map(readXml);
  if (lists.some((list) => list.length === 0))
    throw failureAtDependency(
      [library],
      `a list of the versions of ${name} is damaged`,
      "Tell its repository's owner.",
    );
  const versions = textsAt(lists.flat(), 'versioning/versions/version').filter((text) => /^\w[\w.+-]*$/.test(text));
  if (versions.length > 0) return versions;
  if (!output.includes(EMPTY_RANGE)) throw mavenFailure(withoutProgress(output), [library]);
  const advice = 'Check the coordinate and the //REPOS lines, and that Maven is not set to be offline.';
  throw failureAtDependency([library], `no repository lists a version of ${name}`, advice);
}
