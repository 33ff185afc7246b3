import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureEntry, type Workshop } from '../../cache/entries.ts';
import type { Entry } from '../../cache/records.ts';
import { buildVariables } from '../../prepare/build.ts';
import { findTool, toolIdentity } from '../../prepare/find-tool.ts';
import type { Job } from '../../prepare/job.ts';
import type { Build, Profile } from '../../profile/profile.ts';
import type { Place } from '../../script/concern.ts';
import { checksumMismatch, findLock, type Lock, outdatedLock } from '../../script/lock-file.ts';
import { LocatedFailure } from '../../script/word.ts';
import type { Failure } from '../../system/failure.ts';
import { uniqueSuffix } from '../../system/files.ts';
import { runTool } from '../../system/run-tool.ts';
import type { Lockable } from '../driver.ts';
import {
  fromLock,
  localReplacements,
  type ModuleFiles,
  requirementsIn,
  toLockContent,
  withAbsoluteReplacements,
  withReplacementsAsWritten,
} from './module-files.ts';
import type { Block, Import } from './source.ts';

/** What a script needs of a module that is made for it. */
export interface Needs {
  readonly mod: Block | undefined;
  readonly sum: Block | undefined;
  readonly imports: readonly Import[];
  readonly variables: NonNullable<Build['variables']>;
}

/** Tidying completes the files. The others only download what the files name, and compare it with them. */
type Task = 'tidy' | 'download' | 'verify';

const MODULE_NAME = 'shebang-run-script';

/** A go.mod and a go.sum for a script, in an entry of the cache. */
export class GoModules implements Lockable {
  readonly ecosystem = 'go';
  readonly requested: readonly string[];
  readonly #needs: Needs;
  readonly #profile: Profile;
  readonly #job: Job;
  readonly #imports: readonly string[];

  constructor(needs: Needs, profile: Profile, job: Job) {
    const text = needs.mod?.text ?? '';
    const ownModule = /^module\s+"?([^\s"]+)/m.exec(text)?.[1] ?? MODULE_NAME;
    this.#imports = [...new Set(needs.imports.map(({ name }) => name))]
      .filter((name) => !`${name}/`.startsWith(`${ownModule}/`))
      .sort();
    const lines = text.split('\n').map((line) =>
      line
        .replace(/\/\/.*/, '')
        .replace(/\s+/g, ' ')
        .trim(),
    );
    this.requested = [
      ...this.#imports.map((name) => `import ${name}`),
      ...new Set(lines.filter((line) => /\w/.test(line))),
    ];
    this.#needs = needs;
    this.#profile = profile;
    this.#job = job;
  }

  /** For a run. Undefined if the script needs no module of its own. */
  async find(): Promise<Entry<ModuleFiles> | undefined> {
    const lock = findLock(this.#job.script, this, this.#job.probe);
    if (this.requested.length === 0) return undefined;
    return lock ? this.verify(lock) : this.#fromScript('');
  }

  async resolve(earlier: Lock | undefined): Promise<Lock> {
    if (earlier?.root && earlier.requested.join() === this.requested.join()) return earlier;
    const { result } = await this.#fromScript(uniqueSuffix(), earlier && fromLock(earlier));
    const mod = withReplacementsAsWritten(
      result.mod,
      localReplacements(this.#needs.mod?.text ?? '', this.#job.script.directory),
    );
    return { ecosystem: this.ecosystem, requested: this.requested, ...toLockContent({ ...result, mod }) };
  }

  verify(lock: Lock): Promise<Entry<ModuleFiles>> {
    return this.#ask('verify', fromLock(lock), '');
  }

  #fromScript(occasion: string, earlier?: ModuleFiles): Promise<Entry<ModuleFiles>> {
    const { mod, sum } = this.#needs;
    if (!mod) return this.#ask('tidy', { mod: earlier?.mod ?? '', sum: sum?.text ?? earlier?.sum ?? '' }, occasion);
    const text = /^module\b/m.test(mod.text) ? mod.text : `${mod.text}module ${MODULE_NAME}\n`;
    return this.#ask(sum ? 'download' : 'tidy', { mod: text, sum: sum?.text ?? earlier?.sum ?? '' }, occasion);
  }

  #ask(task: Task, given: ModuleFiles, occasion: string): Promise<Entry<ModuleFiles>> {
    const { script, probe } = this.#job;
    const go = findTool(this.#profile, probe);
    const folders = localReplacements(given.mod, script.directory);
    const files = { mod: withAbsoluteReplacements(given.mod, folders), sum: given.sum };
    const build = async (workshop: Workshop): Promise<ModuleFiles> => {
      const { directory, inputs, interruption } = workshop;
      const variables = buildVariables(workshop, this.#needs.variables);
      const run = async (...words: readonly string[]): Promise<void> => {
        const { succeeded, stdout, stderr } = await runTool({
          program: probe.absolute(go.program),
          words: [...go.words, ...words],
          variables,
          directory,
          interruption,
        });
        if (!succeeded) throw this.#explain(stderr || stdout, task, directory);
      };
      for (const folder of folders.values()) inputs.watch(join(folder, 'go.mod'));
      writeFileSync(
        join(directory, 'imports.go'),
        `package main\n${this.#imports.map((name) => `import _ "${name}"\n`).join('')}`,
      );
      writeFileSync(join(directory, 'go.sum'), files.sum);
      if (files.mod) writeFileSync(join(directory, 'go.mod'), files.mod);
      else await run('mod', 'init', MODULE_NAME);
      await (task === 'tidy' ? run('mod', 'tidy') : run('list', '-mod=readonly', '-deps', '.'));
      if (task === 'verify') await run('mod', 'verify');
      if (!existsSync(join(directory, 'go.sum'))) writeFileSync(join(directory, 'go.sum'), '');
      return {
        mod: readFileSync(join(directory, 'go.mod'), 'utf8'),
        sum: readFileSync(join(directory, 'go.sum'), 'utf8'),
      };
    };
    const key = [
      'go modules',
      JSON.stringify([task, files, this.#imports, this.#needs.variables, occasion]),
      toolIdentity(go, probe),
    ];
    return ensureEntry({ activity: 'asking Go for modules', key, build }, probe);
  }

  #explain(output: string, task: Task, directory: string): Failure {
    const { script } = this.#job;
    const message = output
      .replace(/^go: (downloading|finding|found) .*|SECURITY ERROR[\s\S]*/gm, '')
      .replaceAll(`${directory}/`, '')
      .replace(/\bgo: |imports\.go:[\d:]+ |\S+ imports\s/g, '')
      .replace(/\s+/g, ' ')
      .trim();
    const mismatch = /(?:verifying )?(\S+?(?: v\S+)?): (?:checksum mismatch|(?:dir|zip) has been modified)/.exec(
      message,
    )?.[1];
    if (task === 'verify' && mismatch) return checksumMismatch(script, mismatch);
    if (
      task === 'verify' &&
      /missing go\.sum entry|updates to go\.mod needed|no required module|errors parsing/.test(message)
    ) {
      return outdatedLock(script, message, '--update');
    }
    const { path, line } = this.#placeOf(message);
    return new LocatedFailure(
      path,
      line,
      undefined,
      `Go failed: ${message}`,
      'Check the module, the network, and GOPROXY.',
    );
  }

  /** The line of the go.mod block that the message names or quotes, else the import that it is about. */
  #placeOf(message: string): Place {
    const { mod, imports } = this.#needs;
    const named = Number(/go\.mod:(\d+)/.exec(message)?.[1]);
    if (mod && named) return { path: mod.path, line: mod.line + named };
    const paths = message.split(/[\s:@]+/).filter((word) => word.includes('/'));
    const isNamed = ({ name }: { name: string }): boolean =>
      paths.some((path) => `${name}/`.startsWith(`${path}/`) || path.startsWith(`${name}/`));
    const required = requirementsIn(mod?.text ?? '').find(isNamed);
    const index = required && mod?.text.split('\n').findIndex((line) => line.includes(required.name));
    if (mod && index !== undefined) return { path: mod.path, line: mod.line + 1 + index };
    return (
      imports.find(({ name }) => paths.includes(name)) ??
      imports.find(isNamed) ??
      mod ??
      imports[0] ?? { path: this.#job.script.path, line: 1 }
    );
  }
}
