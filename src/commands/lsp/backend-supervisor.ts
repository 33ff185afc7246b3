import { existsSync, realpathSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { useToolsEntry } from '../../cache/entries.ts';
import type { Backend, BackendConfig, BackendListener } from '../../drivers/tooling/backend.ts';
import { installAdvice } from '../../prepare/find-tool.ts';
import { attempt, touch, uniqueSuffix } from '../../system/files.ts';
import { findProgram } from '../../system/find-program.ts';
import type { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import type { Client } from './client.ts';
import { ALL_FEATURES } from './features.ts';
import type { Progress } from './progress.ts';
import { ProxyBackend } from './proxy-backend.ts';

const MOST_RESTARTS = 3;

/** Keeps one script's backend running, and in step with the script's configuration. */
export class BackendSupervisor {
  backend: Backend | undefined;
  readonly #document: TextDocument;
  readonly #client: Client;
  readonly #found: BackendListener['found'];
  readonly #folderName = `editor${uniqueSuffix()}`;
  #folder: string | undefined;
  #usesFolder = false;
  /** Identifies the configuration and the program that the backend was last started with. */
  #key: string | undefined;
  /** Shown until a backend of our own has checked the script once. Other servers report their own progress. */
  #firstCheck: Progress | undefined;
  #isClosed = false;
  #changed: Promise<void> = Promise.resolve();

  constructor(document: TextDocument, client: Client, found: BackendListener['found']) {
    this.#document = document;
    this.#client = client;
    this.#found = found;
  }

  /**
   * The folder for a server's files. It is in the cache, so that it is pruned if we are killed before we can remove it.
   * Its path has no links, because a server such as jdtls resolves links, and would then not recognise the files that
   * we name.
   */
  folderFor({ variables }: ProcessContext): string {
    if (this.#folder) return this.#folder;
    const entry = useToolsEntry(variables, this.#folderName);
    this.#folder = join(realpathSync(dirname(entry)), basename(entry));
    return this.#folder;
  }

  /** Marks the folder as in use. Returns false if it is gone, as after `cache clean`, and the backend must restart. */
  keepFolder(): boolean {
    if (!this.#usesFolder || !this.#folder) return true;
    touch(this.#folder);
    if (!existsSync(this.#folder)) this.#key = undefined;
    return this.#key !== undefined;
  }

  follow(config: BackendConfig | undefined, script: string, probe: Probe): Promise<void> {
    const program = config?.kind === 'server' ? findProgram([config.program], probe) : undefined;
    const key = JSON.stringify([{ ...config, lacksLibraries: false }, program]);
    if (key === this.#key) return this.#changed;
    this.#key = key;
    if (!config) return this.#replace(undefined);
    const { uri, languageId } = this.#document;
    if (config.kind === 'own') this.#client.register(config.features ?? ALL_FEATURES, languageId);
    else if (program) this.#client.register(ALL_FEATURES, languageId);
    if (config.kind === 'own') return this.#replace(this.#starter(config, (listener) => config.open(uri, listener)));
    if (!program) {
      this.#client.warn(
        `${config.program} is not found, so only a save shows errors. ${installAdvice(config.install)}`,
      );
      return this.#replace(undefined);
    }
    const subject = {
      uri,
      script,
      config,
      program,
      folder: this.folderFor(probe.context),
      variables: probe.context.variables,
    };
    return this.#replace(this.#starter(config, (listener) => new ProxyBackend(subject, this.#client, listener)));
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#replace(undefined);
  }

  #starter(config: BackendConfig, open: (listener: BackendListener) => Backend, restarts = 0): () => void {
    return () => {
      const backend = open({
        found: (errors) => {
          if (backend !== this.backend) return;
          this.#firstCheck?.end();
          this.#found(errors);
        },
        died: (lastOutput, hadStarted) => {
          if (backend !== this.backend) return;
          const triesAgain = hadStarted && restarts < MOST_RESTARTS;
          void this.#replace(triesAgain ? this.#starter(config, open, restarts + 1) : undefined);
          if (!triesAgain) this.#client.warn(describeEnd(config, hadStarted ? restarts + 1 : 0, lastOutput));
        },
      });
      this.backend = backend;
      this.#usesFolder = config.kind === 'server';
      if (config.kind === 'own') this.#firstCheck = this.#client.beginProgress(`Starting ${config.program}`);
      backend.show(this.#document.getText(), this.#document.version);
    };
  }

  /** Queues the replacement, so that two replacements never overlap. */
  #replace(startNext: (() => void) | undefined): Promise<void> {
    this.#changed = this.#changed.then(() => this.#stopAndStart(startNext));
    return this.#changed;
  }

  /**
   * A backend that uses the folder must end before the next backend starts. Any other backend is closed after the next
   * has started, which keeps a shared JVM warm.
   */
  async #stopAndStart(startNext: (() => void) | undefined): Promise<void> {
    const old = this.backend;
    this.backend = undefined;
    this.#firstCheck?.end();
    if (old) this.#found([]);
    const usedFolder = this.#usesFolder;
    this.#usesFolder = false;
    if (usedFolder) {
      await old?.close();
      attempt(() => rmSync(this.#folder ?? '', { recursive: true, force: true, maxRetries: 3 }));
    }
    try {
      if (!this.#isClosed) startNext?.();
    } catch (error) {
      this.#client.warn(`cannot start a language server: ${error instanceof Error ? error.message : error}`);
    }
    if (!usedFolder) await old?.close();
  }
}

/** The warning about a backend that is not started again. `starts` counts the times that it started and then ended. */
export function describeEnd(config: BackendConfig, starts: number, lastOutput: string): string {
  const problem = starts > 0 ? `has ended ${starts} times` : 'does not start';
  const advice =
    starts > 0 || config.kind === 'own' ? 'Open the script again to retry.' : installAdvice(config.install);
  return `${config.program} ${problem}${lastOutput.trim() && ` (${lastOutput.trim()})`}. ${advice}`;
}
