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
import { LocatedFailure } from '../../script/word.ts';
import { Failure } from '../../system/failure.ts';
import { attempt } from '../../system/files.ts';
import { guardsHold } from '../../system/guard.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { writeStderr } from '../../system/report.ts';
import { adaptAnswer } from './adapt-answer.ts';
import { type Analysis, analyseUnsaved, stampOfCache } from './analysis.ts';
import { BackendSupervisor } from './backend-supervisor.ts';
import { SaveBuild } from './build.ts';
import type { Editor } from './client.ts';
import { type CompilerMessage, readMessages, SEVERITY, toDiagnostic } from './diagnostics.ts';
import { throughEditorsLinks } from './linked-folders.ts';
import { Trust } from './trust.ts';

/** How long typing must pause before the script's options and libraries are read again. */
const PAUSE_MS = 300;
const NOT_FETCHED = 'the libraries of this script are not fetched yet, so it is not checked; save it to fetch them';
const NOT_BY_AUTO_SAVE = ' (auto-save does not count)';
const FETCH_FAILED = 'the libraries of this script could not be fetched, so it is not checked';
const BEING_FETCHED = 'the libraries of this script are being fetched';

/** A script that an editor has open: its text, what is wrong with it, and who answers for it. */
export class OpenScript {
  readonly #path: string;
  readonly #document: TextDocument;
  readonly #editor: Editor;
  readonly #context: ProcessContext;
  readonly #supervisor: BackendSupervisor;
  /** By where they come from: `check`, the backend, and the build of the last save. */
  readonly #found: Record<'check' | 'backend' | 'build', Diagnostic[]> = { check: [], backend: [], build: [] };
  #analysis: Analysis | undefined;
  readonly #trust: Trust;
  #isSavingByItself = false;
  #hasAutoSave = false;
  #lacksLibraries = false;
  /** Our own backends ask the very compiler that a build does. */
  #isBackendComplete = false;
  #cacheStamp = '';
  #isClosed = false;
  #pause: NodeJS.Timeout | undefined;
  #refreshed: Promise<void> = Promise.resolve();
  #refreshesLeft = 0;
  readonly #ready: Promise<void>;
  #build: SaveBuild | undefined;
  #savedVersion: number | undefined;

  /** A document that is no file, such as a new one, is taken to be in the working directory. */
  constructor({ uri, languageId, version, text }: TextDocumentItem, editor: Editor, context: ProcessContext) {
    const file = attempt(() => fileURLToPath(uri));
    this.#path = file ?? resolve(`untitled-${basename(uri).replace(/^untitled:|[^\w.-]/g, '')}`);
    this.#trust = new Trust(file, context);
    this.#document = TextDocument.create(uri, languageId, version, text);
    this.#editor = editor;
    this.#context = context;
    this.#supervisor = new BackendSupervisor(this.#document, editor, (errors) =>
      this.#show(
        'backend',
        typeof errors === 'string' ? this.#diagnose(readMessages(errors)) : throughEditorsLinks(errors, this.#path),
      ),
    );
    this.#ready = this.#refresh();
  }

  change(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.#document, changes, version);
    this.#supervisor.backend?.show(this.#document.getText(), version);
    if (this.#found.build.length > 0) this.#show('build', []);
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => void this.#refresh(), PAUSE_MS);
  }

  willSave(isManual: boolean): void {
    this.#isSavingByItself = !isManual;
  }

  /** An automatic save may catch the name of a library half typed, so it neither trusts the text nor builds it. */
  save(): void {
    if (this.#isSavingByItself) {
      this.#isSavingByItself = false;
      this.#hasAutoSave = true;
    } else {
      this.#trust.noteSave(unsavedScript(this.#path, this.#document.getText(), new Probe(this.#context)));
      this.#savedVersion = this.#document.version;
      if (!this.#build) void this.#buildSaved();
    }
    if (this.#lacksLibraries) this.#publish();
  }

  async ask(method: string, params: unknown, cancellation: CancellationToken): Promise<unknown> {
    await this.#ready;
    const answer = await this.#supervisor.backend?.ask(method, params, cancellation);
    return adaptAnswer(method, throughEditorsLinks(answer, this.#path), this.#document.uri, this.#editor.capabilities);
  }

  /** Follows what happens outside the editor: a run that fetches libraries, a new lock, a changed neighbour. */
  watch(): void {
    if (this.#refreshesLeft > 0 || this.#build || !this.#analysis) return;
    const { probe } = this.#analysis;
    const cacheStamp = stampOfCache(this.#context);
    const isCacheNew = this.#cacheStamp !== cacheStamp;
    this.#cacheStamp = cacheStamp;
    if (
      (isCacheNew && (this.#lacksLibraries || this.#trust.noteRun())) ||
      !guardsHold(probe.guards, probe.context) ||
      !this.#supervisor.keepFolder()
    )
      void this.#refresh();
    else if (this.#supervisor.backend?.isCurrent() === false) this.#supervisor.backend.recheck();
  }

  async close(): Promise<void> {
    this.#editor.publish(this.#document.uri, []);
    this.#isClosed = true;
    clearTimeout(this.#pause);
    await Promise.all([this.#supervisor.close(), this.#build?.stop(), this.#refreshed]);
  }

  /** Saves that come during a build lead to one more. */
  async #buildSaved(): Promise<void> {
    for (let version = this.#savedVersion; version !== undefined && !this.#isClosed; version = this.#savedVersion) {
      this.#savedVersion = undefined;
      this.#build = new SaveBuild(this.#path, this.#context.variables);
      const activity = this.#lacksLibraries ? 'Fetching the libraries of' : 'Building';
      const progress = this.#editor.beginProgress(`${activity} ${basename(this.#path)}`);
      const { succeeded, output } = await this.#build.ended;
      progress.end();
      const messages = readMessages(output);
      const isExplained = succeeded || messages.some(({ severity }) => severity === SEVERITY.error);
      const whole = { path: this.#realPath, line: 1, severity: SEVERITY.error, message: output.trim() };
      await this.#refresh();
      if (version === this.#document.version) this.#show('build', this.#diagnose(isExplained ? messages : [whole]));
      this.#supervisor.backend?.recheck();
    }
    this.#build = undefined;
    if (this.#lacksLibraries) this.#publish();
  }

  #refresh(): Promise<void> {
    this.#refreshesLeft++;
    this.#refreshed = this.#refreshed
      .then(() => (this.#isClosed ? undefined : this.#read()))
      .catch((error: unknown) => writeStderr(`shebang-run: ${error instanceof Error ? error.stack : error}\n`))
      .finally(() => this.#refreshesLeft--);
    return this.#refreshed;
  }

  async #read(): Promise<void> {
    this.#cacheStamp = stampOfCache(this.#context);
    this.#trust.noteRun();
    this.#analysis = analyseUnsaved(this.#path, this.#document.getText(), this.#trust, this.#context);
    const messages = this.#analysis.findings.map(({ file = this.#realPath, line, code, message }): CompilerMessage => {
      const isRunnable = [
        'ignored-directive',
        'not-executable',
        'bad-header',
        'breaks-go-module',
        'uncalled-main',
      ].includes(code);
      return { path: file, line, code, message, severity: isRunnable ? SEVERITY.warning : SEVERITY.error };
    });
    const progress = this.#editor.beginProgress(`Reading ${basename(this.#path)}`);
    try {
      await this.#follow(this.#analysis).finally(() => progress.end());
    } catch (error) {
      this.#lacksLibraries = false;
      if (!(error instanceof Failure)) throw error;
      const { path, line } = error instanceof LocatedFailure ? error : { path: this.#realPath, line: 1 };
      const message = `${error instanceof LocatedFailure ? error.problem : error.message}. ${error.advice}`;
      if (!messages.some(({ severity }) => severity === SEVERITY.error))
        messages.push({ path, line, message, severity: SEVERITY.error });
    }
    this.#show('check', this.#diagnose(messages));
  }

  /** While a line that names the language or a library is half typed, the backend keeps running. */
  async #follow({ choice, script, probe }: Analysis): Promise<void> {
    if (!choice?.profile) {
      this.#lacksLibraries = false;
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
    this.#lacksLibraries = config?.lacksLibraries ?? false;
    this.#isBackendComplete = config?.kind === 'own';
    if (!this.#lacksLibraries || !this.#supervisor.backend) await this.#supervisor.follow(config, script.path, probe);
  }

  get #realPath(): string {
    return this.#analysis?.script.path ?? this.#path;
  }

  #diagnose(messages: readonly CompilerMessage[]): Diagnostic[] {
    return messages.map((message) => toDiagnostic(message, { path: this.#realPath, text: this.#document.getText() }));
  }

  #show(origin: 'check' | 'backend' | 'build', diagnostics: Diagnostic[]): void {
    this.#found[origin] = diagnostics;
    this.#publish();
  }

  #noteOnLibraries(): Diagnostic[] {
    const hasFailed = this.#found.build.some(({ severity }) => severity === SEVERITY.error);
    const whyNot = hasFailed ? FETCH_FAILED : NOT_FETCHED + (this.#hasAutoSave ? NOT_BY_AUTO_SAVE : '');
    const message = this.#build ? BEING_FETCHED : whyNot;
    return this.#diagnose([{ path: this.#realPath, line: 1, message, severity: SEVERITY.information }]);
  }

  /**
   * The build's errors show only on lines of which nothing as grave is said already. To a complete backend's errors they
   * would add only those that it has left out for following from another.
   */
  #publish(): void {
    const ofBackend = this.#analysis?.choice?.profile ? this.#found.backend : [];
    const live = [...this.#found.check, ...(this.#lacksLibraries ? this.#noteOnLibraries() : ofBackend)];
    const isAllSaid =
      this.#isBackendComplete &&
      live.some((one) => one.severity === SEVERITY.error && this.#found.backend.includes(one));
    const isNew = ({ range, severity = SEVERITY.error }: Diagnostic): boolean =>
      !isAllSaid &&
      !live.some(
        (other) => other.range.start.line === range.start.line && (other.severity ?? SEVERITY.error) <= severity,
      );
    if (!this.#isClosed) this.#editor.publish(this.#document.uri, [...live, ...this.#found.build.filter(isNew)]);
  }
}
