import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installAdvice } from '../../../prepare/find-tool.ts';
import type { Job } from '../../../prepare/job.ts';
import { CacheMiss, Failure, STATUS } from '../../../system/failure.ts';
import { attempt } from '../../../system/files.ts';
import { findProgram } from '../../../system/find-program.ts';
import { Probe } from '../../../system/probe.ts';
import { writeStderr } from '../../../system/report.ts';
import { Declarations } from '../jbang/declarations.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { parseCoordinate } from '../maven/coordinate.ts';
import { localRepositories, usualRepository } from '../maven/local-repository.ts';
import type { ResolvedJar } from '../maven/output.ts';
import { Resolver } from '../maven/resolver.ts';
import { readMavenSettings } from '../maven/settings.ts';
import type { KotlinConfig } from './config.ts';

/** The version for a script that asks for no version, on a machine that has no Kotlin. */
export const PINNED_VERSION = '2.4.21';
export const GROUP = 'org.jetbrains.kotlin';
/** The libraries that a script runs with. A distribution's jars have the same names. */
export const RUNTIME = ['kotlin-stdlib', 'kotlin-script-runtime', 'kotlin-reflect', 'kotlin-main-kts'] as const;
const COMPILER = 'kotlin-compiler-embeddable';

export interface KotlinCompiler {
  readonly version: string;
  readonly classPath: readonly string[];
  /** The compiler comes from Maven, and takes only the embeddable build of a plugin. */
  readonly isEmbeddable: boolean;
  /** The runtime's jars, in the order of `RUNTIME`. */
  readonly runtime: readonly string[];
}

export function isAtLeast(version: string, least: string): boolean {
  return version.localeCompare(least, 'en', { numeric: true }) >= 0;
}

/**
 * Before 2.1.20, the compiler crashes as it parses the version of JDK 25.
 * https://github.com/Kotlin/kotlin-lsp/issues/139 shows the crash.
 */
export function runsOn(version: string, { release }: Jdk): boolean {
  return release < 25 || isAtLeast(version, '2.1.20');
}

/** Fails early, so that a compiler that would only crash is not downloaded. */
export function requireFittingJdk(version: string, { jdk }: KotlinConfig): void {
  if (runsOn(version, jdk)) return;
  throw new Failure(
    `the compiler of Kotlin ${version} does not run on JDK ${jdk.release}`,
    'Ask for Kotlin 2.1.20 or later with //KOTLIN, or install a JDK older than 25 that any //JAVA line allows.',
  );
}

/** The distribution whose `kotlin` or `kotlinc` is on PATH, if we can drive it on this JDK. */
export function findOwnCompiler(jdk: Jdk, probe: Probe): KotlinCompiler | undefined {
  const program = attempt(() => findProgram(['kotlin', 'kotlinc'], probe));
  const prefix = dirname(dirname((program && probe.realPath(program)) ?? '/'));
  // Homebrew's commands are wrappers, and the distribution itself is in libexec.
  const home = program && [prefix, join(prefix, 'libexec')].find((folder) => probe.watch(join(folder, 'build.txt')));
  if (!home) return undefined;
  const build = attempt(() => readFileSync(join(home, 'build.txt'), 'utf8')) ?? '';
  const version = build.trim().replace(/-release-\d+$/, '');
  const [compiler = '', ...runtime] = ['kotlin-compiler', ...RUNTIME].map((name) => join(home, 'lib', `${name}.jar`));
  const isDrivable = /^\d/.test(version) && isAtLeast(version, '1.9') && runsOn(version, jdk);
  return isDrivable && [compiler, ...runtime].every((jar) => probe.isFile(jar) && !jar.includes(':'))
    ? { version, classPath: [compiler], isEmbeddable: false, runtime }
    : undefined;
}

export function requireMaven(version: string, probe: Probe): void {
  if (findProgram(['mvn'], probe)) return;
  const problem = `Kotlin ${version} comes through mvn, which was not found`;
  throw new Failure(problem, installAdvice({ apt: 'maven', brew: 'maven' }), STATUS.notFound);
}

export async function ensureCompiler(version: string, config: KotlinConfig, job: Job): Promise<KotlinCompiler> {
  const { jdk, declared } = config;
  const { script, probe } = job;
  const own = findOwnCompiler(jdk, probe);
  if (own?.version === version) return own;

  const place = config.version ?? { path: script.path, line: 1 };
  const wanted = new Declarations();
  for (const name of [COMPILER, 'kotlin-scripting-compiler-embeddable', ...RUNTIME])
    wanted.dependencies.push(parseCoordinate(`${GROUP}:${name}:${version}`, place));
  // A version that is not released yet may need the script's repositories.
  if (config.version) wanted.repositories.push(...declared.repositories);
  const ask = async (through: Probe): Promise<readonly ResolvedJar[]> => {
    const resolver = new Resolver(wanted, jdk, through);
    return (await resolver.ask(resolver.pomFor(resolver.here.platform), resolver.here)).jars;
  };
  const ofCache = new Probe({ ...probe.context, isCacheOnly: true });
  let jars = await ask(ofCache).catch((error: unknown) =>
    error instanceof CacheMiss ? undefined : Promise.reject(error),
  );
  if (jars) probe.merge(ofCache);
  else {
    requireMaven(version, probe);
    if (needsDownload(version, new Probe(probe.context)))
      writeStderr(`shebang-run: downloading the compiler of Kotlin ${version} through Maven, once (about 75 MB)\n`);
    jars = await ask(probe);
  }
  const pathOf = (name: string): string => jars.find((jar) => jar.name === `${GROUP}:${name}`)?.path ?? '';
  return {
    version,
    // kotlin-main-kts is left out: the compiler loads it as a script's library, and it has copies of the compiler's own
    // classes.
    classPath: jars.map(({ path }) => path).filter((path) => path !== pathOf('kotlin-main-kts')),
    isEmbeddable: true,
    runtime: RUNTIME.map(pathOf),
  };
}

/** Decides only whether a notice is printed, so it returns false if the local repository's location is uncertain. */
function needsDownload(version: string, probe: Probe): boolean {
  const settings = readMavenSettings(probe);
  const jar = join(...GROUP.split('.'), COMPILER, version, `${COMPILER}-${version}.jar`);
  return localRepositories(settings, probe).every(
    (folder = usualRepository(settings)) => !/[$~]/.test(folder) && !existsSync(join(folder, jar)),
  );
}
