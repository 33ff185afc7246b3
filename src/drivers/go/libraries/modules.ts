import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Entry } from '../../../cache/records.ts';
import { compilerIdentity, findTool } from '../../../prepare/find-tool.ts';
import type { Job } from '../../../prepare/job.ts';
import { buildVariables, type Overrides } from '../../../prepare/tool-variables.ts';
import type { Profile } from '../../../profile/profile.ts';
import { findLock, type Lock } from '../../../script/lock-file.ts';
import { Failure } from '../../../system/failure.ts';
import { uniqueSuffix } from '../../../system/files.ts';
import { runTool, type ToolResult } from '../../../system/run-tool.ts';
import type { Lockable } from '../../driver.ts';
import { fallbackCaches } from '../build/fallback-caches.ts';
import type { Requirements } from '../script/requirements.ts';
import { explainFailure, type Task } from './explain-failure.ts';
import {
  fromLock,
  goVersionOf,
  isBelow,
  isNewer,
  localReplacements,
  type ModuleFiles,
  moduleNameOf,
  replacedFolders,
  toLockContent,
  withAbsoluteReplacements,
  withGoVersion,
  withReplacementsAsWritten,
} from './module-files.ts';

interface Resolved extends ModuleFiles {
  /** Of the Go that made the files. */
  readonly release: string;
}

const MODULE_NAME = 'shebang-run-script';

/** A go.mod and a go.sum for a script, in an entry of the cache. */
export class GoModules implements Lockable {
  readonly ecosystem = 'go';
  readonly requested: readonly string[];
  readonly #requirements: Requirements;
  readonly #profile: Profile;
  readonly #job: Job;
  readonly #imports: readonly string[];

  constructor(requirements: Requirements, profile: Profile, job: Job) {
    const text = requirements.mod?.text ?? '';
    const foreign = (imports: Requirements['imports']): string[] =>
      [...new Set(imports.map(({ name }) => name))]
        .filter((name) => !isBelow(name, moduleNameOf(text) ?? MODULE_NAME))
        .sort();
    this.#imports = [...new Set([...requirements.imports, ...requirements.local].map(({ name }) => name))].sort();
    const lines = text.split('\n').map((line) =>
      line
        .replace(/\/\/.*/, '')
        .replace(/\s+/g, ' ')
        .trim(),
    );
    this.requested = [
      ...foreign(requirements.imports).map((name) => `import ${name}`),
      ...new Set(lines.filter((line) => /\w/.test(line))),
    ];
    this.#requirements = requirements;
    this.#profile = profile;
    this.#job = job;
  }

  /** For a run. Undefined if the script needs no module of its own. */
  async find(): Promise<Entry<Resolved> | undefined> {
    const lock = findLock(this.#job.script, this, this.#job.probe);
    if (this.requested.length === 0) return undefined;
    return lock ? this.verify(lock) : this.#fromScript('');
  }

  async resolve(earlier: Lock | undefined): Promise<Lock> {
    const isSameRequest = earlier?.root && earlier.requested.join() === this.requested.join();
    // A local package may have gained an import since.
    if (isSameRequest && (await this.verify(earlier).catch(unlessOutdated))) return earlier;
    const { result } = await this.#fromScript(uniqueSuffix(), earlier && fromLock(earlier));
    const { text = '' } = this.#requirements.mod ?? {};
    const written = withReplacementsAsWritten(result.mod, localReplacements(text, this.#job.script.directory));
    // Go notes the release that happened to write the file, and a reader on an older one would have to get that.
    const needed = goVersionOf(written);
    const mod = goVersionOf(text)
      ? written
      : withGoVersion(written, needed && isNewer(needed, result.release) ? needed : undefined);
    return { ecosystem: this.ecosystem, requested: this.requested, ...toLockContent({ ...result, mod }) };
  }

  verify(lock: Lock): Promise<Entry<Resolved>> {
    return this.#ask('verify', fromLock(lock), '');
  }

  #fromScript(cacheSalt: string, earlier?: ModuleFiles): Promise<Entry<Resolved>> {
    const { mod, sum } = this.#requirements;
    if (!mod) return this.#ask('tidy', { mod: earlier?.mod ?? '', sum: sum?.text ?? earlier?.sum ?? '' }, cacheSalt);
    const text = /^module\b/m.test(mod.text) ? mod.text : `${mod.text}module ${MODULE_NAME}\n`;
    return this.#ask(sum ? 'download' : 'tidy', { mod: text, sum: sum?.text ?? earlier?.sum ?? '' }, cacheSalt);
  }

  #ask(task: Task, given: ModuleFiles, cacheSalt: string): Promise<Entry<Resolved>> {
    const { script, probe } = this.#job;
    const go = findTool(this.#profile, probe);
    const folders = localReplacements(given.mod, script.directory);
    const local = replacedFolders(given.mod, script.directory);
    const files = { mod: withAbsoluteReplacements(given.mod, folders), sum: given.sum };
    const build = async (context: BuildContext): Promise<Resolved> => {
      const { directory, inputs, interruption } = context;
      const start = (words: readonly string[], caches: Overrides = {}): Promise<ToolResult> =>
        runTool({
          program: probe.absolute(go.program),
          words: [...go.words, ...words],
          // A go.work above the cache is not the script's.
          variables: buildVariables(context, { ...this.#requirements.variables, ...caches, GOWORK: 'off' }),
          directory,
          interruption,
        });
      const caches = await fallbackCaches(context, start);
      const run = async (...words: readonly string[]): Promise<void> => {
        const { succeeded, stdout, stderr } = await start(words, caches);
        // `go mod verify` looks for a download of a local module whose name has no dot.
        const isFalseAlarm = (line: string): boolean =>
          local.some(([name]) => line.startsWith(`${name} `) && line.includes('ziphash'));
        if (!succeeded && !stderr.trim().split('\n').every(isFalseAlarm))
          throw explainFailure((stderr || stdout).replaceAll(`${directory}/`, ''), task, this.#requirements, script);
      };
      const read = (name: string): string => readFileSync(join(directory, name), 'utf8');
      const resolveWith = async (mod: string): Promise<void> => {
        writeFileSync(join(directory, 'go.mod'), mod);
        writeFileSync(join(directory, 'go.sum'), files.sum);
        await (task === 'tidy' ? run('mod', 'tidy') : run('list', '-mod=readonly', '-deps', `./${MODULE_NAME}`));
      };
      for (const folder of folders.values()) inputs.watch(join(folder, 'go.mod'));
      const imports = this.#imports.map((name) => `import _ "${name}"\n`);
      const sources = {
        ...this.#requirements.stubs,
        [`${MODULE_NAME}/imports.go`]: `package main\n${imports.join('')}`,
      };
      for (const [name, text] of Object.entries(sources)) {
        mkdirSync(dirname(join(directory, name)), { recursive: true });
        writeFileSync(join(directory, name), text);
      }
      await run('mod', 'init', MODULE_NAME);
      const release = goVersionOf(read('go.mod')) ?? '';
      const mod = files.mod || read('go.mod');
      // Unless the script names its Go, this one is asked for, or an older one that a lock has.
      const named = goVersionOf(mod);
      if (task === 'download' || goVersionOf(this.#requirements.mod?.text ?? '') || (named && !isNewer(named, release)))
        await resolveWith(mod);
      else
        await resolveWith(withGoVersion(mod, release)).catch((error: unknown) =>
          named && error instanceof Failure ? resolveWith(mod) : Promise.reject(error),
        );
      if (task === 'verify') await run('mod', 'verify');
      if (!existsSync(join(directory, 'go.sum'))) writeFileSync(join(directory, 'go.sum'), '');
      return { mod: read('go.mod'), sum: read('go.sum'), release };
    };
    const key = [
      'go modules',
      JSON.stringify([
        task,
        files,
        this.#imports,
        this.#requirements.stubs,
        this.#requirements.indirect.map(({ name }) => name),
        this.#requirements.variables,
        cacheSalt,
      ]),
      compilerIdentity(go, script.directory, probe),
    ];
    return ensureEntry({ activity: 'asking Go for modules', key, build }, probe);
  }
}

function unlessOutdated(error: unknown): undefined {
  if (error instanceof Failure && error.message.includes('no longer fits')) return undefined;
  throw error;
}
