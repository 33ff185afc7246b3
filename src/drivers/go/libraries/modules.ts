import { resolve } from 'node:path';
import type { Entry } from '../../../cache/records.ts';
import { askTool } from '../../../prepare/ask-tool.ts';
import { findTool } from '../../../prepare/find-tool.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { findLock, type Library, type Lock } from '../../../script/lock-file.ts';
import { Failure } from '../../../system/failure.ts';
import { uniqueSuffix } from '../../../system/files.ts';
import type { Lockable } from '../../driver.ts';
import type { Requirements } from '../script/requirements.ts';
import { askForModules, MODULE_NAME, type Resolved } from './ask-go.ts';
import type { Task } from './explain-failure.ts';
import { downloadedIn, versionsToKeep, wasRequested, withOpenVersionsLocked } from './kept-versions.ts';
import {
  fromLock,
  isBelow,
  isNewer,
  type ModAndSum,
  moduleReader,
  toLockContent,
  withFoldersMoved,
  withGoVersion,
} from './module-files.ts';

/** A go.mod and a go.sum for a script, in an entry of the cache. */
export class GoModules implements Lockable {
  readonly ecosystem = 'go';
  readonly requested: readonly string[];
  readonly #requirements: Requirements;
  readonly #profile: Profile;
  readonly #job: Job;
  readonly #imports: readonly string[];

  constructor(requirements: Requirements, profile: Profile, job: Job) {
    this.#imports = [...new Set([...requirements.imports, ...requirements.local].map(({ name }) => name))].sort();
    this.requested = describeRequests(requirements);
    this.#requirements = requirements;
    this.#profile = profile;
    this.#job = job;
  }

  /** Finds the go.mod and go.sum for a run. Undefined if the script needs no module of its own. */
  async find(): Promise<Entry<Resolved> | undefined> {
    const lock = findLock(this.#job.script, this, this.#job.probe);
    if (this.requested.length === 0) return undefined;
    return lock ? this.#ask('verify', fromLock(lock), '') : this.#fromScript('');
  }

  async resolve(earlier: Lock | undefined): Promise<Lock> {
    const isSameRequest = earlier?.root && earlier.requested.join() === this.requested.join();
    // Verify the lock even for the same request, because a local package may have gained an import.
    if (isSameRequest && (await this.#ask('verify', fromLock(earlier), '').catch(unlessOutdated))) return earlier;
    const result = await this.#keepingVersions(earlier);
    const { directory } = this.#job.script;
    const moves = this.#requirements.module.replacedByFolder.map(([, to]) => [resolve(directory, to), to] as const);
    const written = withFoldersMoved(result.mod, moves);
    // Go writes its own version into the `go` line, which would make an older Go download that version. The lock keeps
    // the line only if the script wrote it, or a module needs a newer Go than this one.
    const needed = result.file.goVersion;
    const mod = this.#namesGo
      ? written
      : withGoVersion(written, needed && isNewer(needed, result.release) ? needed : undefined);
    return { ecosystem: this.ecosystem, requested: this.requested, ...toLockContent({ ...result, mod }) };
  }

  async verify(lock: Lock): Promise<void> {
    // The first call bypasses the cache. The second call leaves in the cache what a run will ask for.
    for (const cacheSalt of [uniqueSuffix(), '']) await this.#ask('verify', fromLock(lock), cacheSalt);
  }

  /** Go never lowers a version that a go.mod requires, and raises it only as far as another module needs. */
  async #keepingVersions(earlier: Lock | undefined): Promise<Resolved> {
    const { mod, sum } = this.#requirements;
    if (!earlier?.root || (mod && sum)) return (await this.#fromScript(uniqueSuffix())).result;
    const read = moduleReader(this.#profile, this.#job);
    const text = withOpenVersionsLocked(this.#ownMod, earlier);
    const files = { mod: text, sum: sum?.text ?? fromLock(earlier).sum };
    const own = await read(text);
    const kept = versionsToKeep(earlier, await read(earlier.root), own, text);
    const asked = own.required.filter((module) => !wasRequested(module, earlier));
    const countRaised = ({ file }: Resolved): number =>
      file.required.filter(({ name, version }) => asked.some((each) => each.name === name && each.version !== version))
        .length;
    const result = await this.#tidyKeeping(files, kept);
    if (countRaised(result) === 0) return result;
    // The script may have lowered a module's version, while kept modules that came with the higher version still
    // require that version. So try again, and keep only the modules that the script imports itself.
    const isChosen = ({ name }: Library): boolean =>
      this.#imports.some((path) => isBelow(path, name)) && !own.required.some((module) => module.name === name);
    const lowered = await this.#tidyKeeping(files, kept.filter(isChosen));
    return countRaised(lowered) < countRaised(result) ? lowered : result;
  }

  async #tidyKeeping(files: ModAndSum, kept: readonly Library[]): Promise<Resolved> {
    const required = kept.map(({ name, version }) => `require ${name} ${version} // indirect\n`).join('');
    const { result } = await this.#ask('tidy', { ...files, mod: files.mod + required }, uniqueSuffix());
    const names = [...result.file.required, ...downloadedIn(toLockContent(result))].map(({ name }) => name);
    // A kept module that is no longer needed may still have raised another module's version, so tidy again without it.
    const needed = kept.filter(({ name }) => names.includes(name));
    return needed.length === kept.length ? result : this.#tidyKeeping(files, needed);
  }

  get #ownMod(): string {
    const { mod, module } = this.#requirements;
    return `${mod?.text ?? ''}${module.name ? '' : `module ${MODULE_NAME}\n`}`;
  }

  /** Whether the go.mod block has a `go` line. A line that this Go cannot parse counts too, so that Go reports it. */
  get #namesGo(): boolean {
    return this.requested.some((line) => line.startsWith('go '));
  }

  #fromScript(cacheSalt: string): Promise<Entry<Resolved>> {
    const { mod, sum } = this.#requirements;
    return this.#ask(
      mod && sum ? 'download' : 'tidy',
      { mod: mod ? this.#ownMod : '', sum: sum?.text ?? '' },
      cacheSalt,
    );
  }

  #ask(task: Task, given: ModAndSum, cacheSalt: string): Promise<Entry<Resolved>> {
    const request = { task, given, cacheSalt, imports: this.#imports, namesGo: this.#namesGo };
    return askForModules(request, this.#requirements, this.#profile, this.#job);
  }
}

/** One line for each thing that affects which modules are needed: an import, or a line of the go.mod block. */
export function describeRequests({ mod, module, imports }: Requirements): string[] {
  const foreign = [...new Set(imports.map(({ name }) => name))].filter(
    (name) => !isBelow(name, module.name ?? MODULE_NAME),
  );
  const lines = (mod?.text ?? '').split('\n').map((line) =>
    line
      .replace(/\/\/.*/, '')
      .replace(/\s+/g, ' ')
      .trim(),
  );
  return [...foreign.sort().map((name) => `import ${name}`), ...new Set(lines.filter((line) => /\w/.test(line)))];
}

function unlessOutdated(error: unknown): undefined {
  if (error instanceof Failure && error.message.includes('no longer fits')) return undefined;
  throw error;
}

/** The go.mod for a script that needs no other module, with the language version that a run has. */
export async function emptyModule(profile: Profile, job: Job): Promise<ModAndSum> {
  const query = { words: ['env', 'GOVERSION'], variables: { GOTOOLCHAIN: 'local' } };
  const { stdout } = await askTool(findTool(profile, job.probe), query, job);
  return { mod: `module ${MODULE_NAME}\n\ngo ${/\d+\.\d+/.exec(stdout)?.[0] ?? '1.16'}\n`, sum: '' };
}
