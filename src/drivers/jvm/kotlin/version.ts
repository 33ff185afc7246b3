import type { Job } from '../../../prepare/job.ts';
import { isOurLock, type Lock, lockPathOf, readLock } from '../../../script/lock-file.ts';
import { attempt } from '../../../system/files.ts';
import type { Lockable } from '../../driver.ts';
import { Declarations } from '../jbang/declarations.ts';
import { parseCoordinate } from '../maven/coordinate.ts';
import { MavenLibraries } from '../maven/libraries.ts';
import { findOwnCompiler, GROUP, PINNED_VERSION } from './compiler.ts';
import type { KotlinConfig } from './config.ts';

/** A lock records the version of Kotlin as the version of this library. */
const STANDARD_LIBRARY = `${GROUP}:kotlin-stdlib:`;

export function hasLock({ script, probe }: Job): boolean {
  return !script.isStream && probe.isFile(lockPathOf(script)) && isOurLock(lockPathOf(script));
}

/**
 * The version that the script asks for, else the version in its lock, else that of the user's own Kotlin, else our
 * pinned version.
 */
export function chooseVersion(config: KotlinConfig, job: Job): string {
  return config.version?.value ?? lockedVersion(job) ?? unlockedVersion(config, job);
}

export function lockedVersion(job: Job): string | undefined {
  const lock =
    hasLock(job) && job.probe.watch(lockPathOf(job.script)) ? attempt(() => readLock(job.script)) : undefined;
  return lock?.requested.find((coordinate) => coordinate.startsWith(STANDARD_LIBRARY))?.slice(STANDARD_LIBRARY.length);
}

function unlockedVersion({ version, jdk }: KotlinConfig, { probe }: Job): string {
  return version?.value ?? findOwnCompiler(jdk, probe)?.version ?? PINNED_VERSION;
}

/**
 * The declarations with the compiler's version of the standard library, in place of any other version that the script
 * or a library asks for.
 */
export function withKotlin(version: string, { declared, version: asked }: KotlinConfig, { script }: Job): Declarations {
  const dependencies = [
    ...declared.dependencies.filter(({ groupId, artifactId }) => `${groupId}:${artifactId}:` !== STANDARD_LIBRARY),
    parseCoordinate(STANDARD_LIBRARY + version, asked ?? { path: script.path, line: 1 }),
  ];
  return Object.assign(new Declarations(), declared, { dependencies });
}

/** A lock keeps its version of Kotlin until it is written afresh. */
export function lockableOf(config: KotlinConfig, job: Job): Lockable {
  const librariesFor = (version: string): Lockable =>
    new MavenLibraries({ ...config, declared: withKotlin(version, config, job) }, job);
  let libraries = librariesFor(chooseVersion(config, job));
  return {
    ...libraries,
    resolve(earlier: Lock | undefined) {
      if (!earlier) libraries = librariesFor(unlockedVersion(config, job));
      return libraries.resolve(earlier);
    },
    verify: (lock) => libraries.verify(lock),
  };
}
