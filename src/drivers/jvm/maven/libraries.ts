import type { Job } from '../../../prepare/job.ts';
import {
  checksumMismatch,
  findLock,
  type Lock,
  LockFailure,
  lockCommand,
  lockPathOf,
  outdatedLock,
  type UnreadSource,
} from '../../../script/lock-file.ts';
import { formatWarnings } from '../../../script/warning.ts';
import { Failure } from '../../../system/failure.ts';
import { writeStderr } from '../../../system/report.ts';
import type { Lockable } from '../../driver.ts';
import type { Declarations } from '../jbang/declarations.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { isBillOfMaterials } from './coordinate.ts';
import { findTarget, targetsOf } from './lock-platforms.ts';
import { checksumOf, Locking } from './locking.ts';
import type { ResolvedJar } from './output.ts';
import { nameOf } from './platform.ts';
import { Resolver } from './resolver.ts';

/** The libraries of a script's `//DEPS` lines. */
export class MavenLibraries implements Lockable {
  readonly ecosystem = 'maven';
  readonly requested: readonly string[];
  readonly requestedHere: readonly string[];
  readonly unread: readonly UnreadSource[];
  readonly #job: Job;
  readonly #declared: Declarations;
  /** Absent without libraries, so that such a script does not depend on Maven's settings. */
  readonly #resolver: Resolver | undefined;
  #resolved: Lock | undefined;

  constructor({ declared, jdk }: { declared: Declarations; jdk: Jdk }, job: Job) {
    this.#job = job;
    this.#declared = declared;
    this.unread = declared.unread;
    this.#resolver = declared.dependencies.length > 0 ? new Resolver(declared, jdk, job.probe) : undefined;
    const dependencies = this.#resolver?.dependencies ?? [];
    this.requested = [...new Set(dependencies.map(({ portable }) => portable))];
    this.requestedHere = [...new Set(dependencies.map(({ coordinate }) => coordinate))];
  }

  /** The jars for a run. If the script has a lock, they are the locked jars. */
  async find(): Promise<ResolvedJar[]> {
    const lock = findLock(this.#job.script, this, this.#job.probe);
    const resolver = this.#resolver;
    if (!resolver) return [];
    const { here } = resolver;
    const jars = lock
      ? await this.#fetch(lock, resolver)
      : (await this.#withWarnings(resolver.ask(resolver.pomFor(here.platform), here))).jars;
    return jars.filter(({ name }) => !name.endsWith('@pom'));
  }

  async resolve(earlier: Lock | undefined): Promise<Lock> {
    const { ecosystem } = this;
    if (!this.#resolver) return { ecosystem, requested: [], libraries: [] };
    const locking = new Locking(this.#resolver, earlier);
    const resolutions = await this.#withWarnings(locking.resolveAll());
    const isAsBefore = earlier && locking.isSameRequest && !earlier.platforms;
    const requested = resolutions.platforms ? this.requested : isAsBefore ? earlier.requested : this.requestedHere;
    for (const { name, version } of resolutions.libraries.filter(({ version }) => version.endsWith('-SNAPSHOT')))
      writeStderr(
        `${name} ${version} was not deployed as a numbered build, so the lock serves only while that file stays.\n`,
      );
    this.#resolved = { ecosystem, requested, ...resolutions };
    return this.#resolved;
  }

  /** Also fails if Maven would pick other libraries on this machine, although a run would still obey the lock. */
  async verify(lock: Lock): Promise<void> {
    if (!this.#resolver) return;
    // Compare first: Maven's answer also has the jars, so the fetch need not start Maven again.
    const change = lock === this.#resolved ? undefined : await new Locking(this.#resolver, lock).findChange();
    await this.#fetch(lock, this.#resolver);
    // A machine that has only the locked jars can still run the script.
    if (change instanceof Failure)
      writeStderr(`The lock was not compared with what Maven would pick here: ${change.message}\n`);
    else if (change) throw outdatedLock(this.#job.script, change);
  }

  /** A directive that was ignored, such as a misspelt `//REPOS`, may be why a library is not found. */
  #withWarnings<Result>(work: Promise<Result>): Promise<Result> {
    return work.catch((error: unknown) => {
      writeStderr(formatWarnings(this.#declared.warnings));
      throw error;
    });
  }

  async #fetch(lock: Lock, resolver: Resolver): Promise<readonly ResolvedJar[]> {
    const { script } = this.#job;
    const { here, dependencies } = resolver;
    const platform = nameOf(here.platform);
    const libraries = findTarget(targetsOf(lock), platform, here.release)?.libraries;
    if (!libraries) {
      const problem = `${lockPathOf(script)} has no answer for ${platform}, only for ${lock.platforms?.join(', ')}`;
      throw new LockFailure(problem, `Run ${lockCommand(script)} here to add one.`);
    }
    const direct = dependencies.find((wanted) => !isBillOfMaterials(wanted));
    if (direct && libraries.length === 0) throw outdatedLock(script, `it lacks ${direct.coordinate}`, '--update');
    return resolver.fetch(libraries, (jar) => {
      const locked = libraries.find(({ name }) => name === jar.name);
      if (locked?.checksum !== checksumOf(jar.path)) throw checksumMismatch(script, jar.path);
    });
  }
}
