import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type {
  CancellationToken,
  Diagnostic,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
} from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { toolingOf } from '../../drivers/tooling/table.ts';
import { unsavedScript } from '../../script/read-script.ts';
import { Failure } from '../../system/failure.ts';
import { attempt } from '../../system/files.ts';
import { guardsHold } from '../../system/guard.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { adaptAnswer } from './adapt-answer.ts';
import { type Analysis, analyseUnsaved, stampOfCache } from './analysis.ts';
import { BackendSupervisor } from './backend-supervisor.ts';
import { BuildQueue, type BuildResult } from './build.ts';
import type { Client } from './client.ts';
import { type CompilerMessage, readMessages } from './compiler-output.ts';
import { toDiagnostic } from './diagnostics.ts';
import { throughEditorsLinks } from './linked-folders.ts';
import { RefreshQueue } from './refresh-queue.ts';
import { messagesOfBuild, messagesOfCheck, type Origin, ScriptDiagnostics } from './script-diagnostics.ts';
import { Trust } from './trust.ts';

/** A script that an editor has open: its text, what is wrong with it, and the backend that answers for it. */
export class OpenScript {
  readonly #path: string;
  readonly #document: TextDocument;
  readonly #client: Client;
  readonly #context: ProcessContext;
  readonly #trust: Trust;
  readonly #supervisor: BackendSupervisor;
  readonly #builds: BuildQueue;
  readonly #refreshes: RefreshQueue;
  readonly #diagnostics = new ScriptDiagnostics();
  #analysis: Analysis | undefined;
  #cacheStamp = '';
  #isAutoSaving = false;
  #isClosed = false;

  /** A document that is not a file, such as a new buffer, is taken to be in the working directory. */
  constructor({ uri, languageId, version, text }: TextDocumentItem, client: Client, context: ProcessContext) {
    const file = attempt(() => fileURLToPath(uri));
    this.#path = file ?? resolve(`untitled-${basename(uri).replace(/^untitled:|[^\w.-]/g, '')}`);
    this.#trust = new Trust(file, context);
    this.#document = TextDocument.create(uri, languageId, version, text);
    this.#client = client;
    this.#context = context;
    this.#supervisor = new BackendSupervisor(this.#document, client, (errors) =>
      this.#show(
        'backend',
        typeof errors === 'string' ? this.#diagnose(readMessages(errors)) : throughEditorsLinks(errors, this.#path),
      ),
    );
    this.#builds = new BuildQueue(this.#path, context.variables, {
      started: (ended, builtVersion) => this.#showBuild(ended, builtVersion),
      allEnded: () => this.#updateNoteOnLibraries(),
    });
    this.#refreshes = new RefreshQueue(() => this.#read());
  }

  change(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.#document, changes, version);
    this.#supervisor.backend?.show(this.#document.getText(), version);
    if (this.#diagnostics.found.build.length > 0) this.#show('build', []);
    this.#refreshes.addWhenTypingPauses();
  }

  willSave(isManual: boolean): void {
    this.#isAutoSaving = !isManual;
  }

  /**
   * An automatic save may happen while a library's name is half typed, so the saved text is neither trusted nor built.
   */
  save(): void {
    if (this.#isAutoSaving) {
      this.#isAutoSaving = false;
      this.#diagnostics.hasSeenAutoSave = true;
    } else {
      this.#trust.noteSave(unsavedScript(this.#path, this.#document.getText(), new Probe(this.#context)));
      this.#builds.add(this.#document.version);
    }
    this.#updateNoteOnLibraries();
  }

  async ask(method: string, params: unknown, cancellation: CancellationToken): Promise<unknown> {
    await this.#refreshes.first;
    const answer = await this.#supervisor.backend?.ask(method, params, cancellation);
    return adaptAnswer(method, throughEditorsLinks(answer, this.#path), this.#document.uri, this.#client.capabilities);
  }

  /** Polls for changes made outside the editor: a run that fetches libraries, a new lock or a changed neighbour. */
  watch(): void {
    if (this.#refreshes.isBusy || this.#builds.isBusy || !this.#analysis) return;
    const { probe } = this.#analysis;
    const cacheStamp = stampOfCache(this.#context);
    const isCacheNew = this.#cacheStamp !== cacheStamp;
    this.#cacheStamp = cacheStamp;
    if (
      (isCacheNew && (this.#diagnostics.lacksLibraries || this.#trust.noteRun())) ||
      !guardsHold(probe.guards, probe.context) ||
      !this.#supervisor.keepFolder()
    )
      void this.#refreshes.add();
    else if (this.#supervisor.backend?.isCurrent() === false) this.#supervisor.backend.recheck();
  }

  async close(): Promise<void> {
    this.#client.publish(this.#document.uri, []);
    this.#isClosed = true;
    await Promise.all([this.#supervisor.close(), this.#builds.close(), this.#refreshes.close()]);
  }

  async #showBuild(ended: Promise<BuildResult>, version: number): Promise<void> {
    const activity = this.#diagnostics.lacksLibraries ? 'Fetching the libraries of' : 'Building';
    const progress = this.#client.beginProgress(`${activity} ${basename(this.#path)}`);
    const messages = messagesOfBuild(await ended, this.#realPath);
    progress.end();
    await this.#refreshes.add();
    if (version === this.#document.version) this.#show('build', this.#diagnose(messages));
    this.#supervisor.backend?.recheck();
  }

  async #read(): Promise<void> {
    this.#cacheStamp = stampOfCache(this.#context);
    this.#trust.noteRun();
    this.#analysis = analyseUnsaved(this.#path, this.#document.getText(), this.#trust, this.#context);
    const progress = this.#client.beginProgress(`Reading ${basename(this.#path)}`);
    let failure: Failure | undefined;
    try {
      await this.#configureBackend(this.#analysis).finally(() => progress.end());
    } catch (error) {
      this.#diagnostics.lacksLibraries = false;
      if (!(error instanceof Failure)) throw error;
      failure = error;
    }
    this.#show('check', this.#diagnose(messagesOfCheck(this.#analysis.findings, failure, this.#realPath)));
  }

  /** While a line that names the language or a library is half typed, the old backend keeps running. */
  async #configureBackend({ choice, script, probe }: Analysis): Promise<void> {
    if (!choice?.profile) {
      this.#diagnostics.lacksLibraries = false;
      return;
    }
    const { backend: configure, declarations } = toolingOf(choice.profile);
    const folder = this.#supervisor.folderFor(this.#context);
    const config = await configure?.(choice.profile, {
      script,
      options: choice.options,
      probe,
      folder,
      isTrusted: this.#trust.covers(script, declarations),
    });
    this.#diagnostics.lacksLibraries = config?.lacksLibraries ?? false;
    this.#diagnostics.isBackendComplete = config?.kind === 'own';
    if (!config?.lacksLibraries || !this.#supervisor.backend) await this.#supervisor.follow(config, script.path, probe);
  }

  get #realPath(): string {
    return this.#analysis?.script.path ?? this.#path;
  }

  #diagnose(messages: readonly CompilerMessage[]): Diagnostic[] {
    return messages.map((message) => toDiagnostic(message, { path: this.#realPath, text: this.#document.getText() }));
  }

  #show(origin: Origin, diagnostics: Diagnostic[]): void {
    this.#diagnostics.found[origin] = diagnostics;
    this.#publish();
  }

  #updateNoteOnLibraries(): void {
    if (this.#diagnostics.lacksLibraries) this.#publish();
  }

  #publish(): void {
    if (this.#isClosed) return;
    const shown = this.#diagnostics.toShow({
      path: this.#realPath,
      text: this.#document.getText(),
      hasProfile: this.#analysis?.choice?.profile !== undefined,
      isBuilding: this.#builds.isBusy,
    });
    this.#client.publish(this.#document.uri, shown);
  }
}
