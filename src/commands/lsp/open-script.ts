import { fileURLToPath } from 'node:url';
import type {
  CancellationToken,
  Diagnostic,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
} from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { toolingOf } from '../../drivers/tooling-table.ts';
import { LocatedFailure } from '../../script/word.ts';
import { Failure } from '../../system/failure.ts';
import { attempt } from '../../system/files.ts';
import { guardsHold } from '../../system/guard.ts';
import { tell } from '../../system/report.ts';
import type { Start } from '../../system/start.ts';
import { type Analysis, analyseUnsaved, EarlierRuns, stampOfCache } from './analysis.ts';
import { BackendSupervisor } from './backend-supervisor.ts';
import { SaveBuild } from './build.ts';
import { type CompilerMessage, readMessages, SEVERITY, toDiagnostic } from './diagnostics.ts';
import type { Editor } from './editor.ts';

/** How long typing must pause before the script's options and libraries are read again. */
const PAUSE_MS = 300;
const LACKS_LIBRARIES = 'the libraries of this script are not fetched yet, so it is not checked; save it to fetch them';

const earlierRuns = new EarlierRuns();

/** A file that an editor has open: its text, what is wrong with it, and who answers for it. */
export class OpenScript {
  readonly #path: string;
  readonly #document: TextDocument;
  readonly #editor: Editor;
  readonly #start: Start;
  readonly #supervisor: BackendSupervisor;
  /** By where they come from: `check`, the backend, and the build of the last save. */
  readonly #found: Record<'check' | 'backend' | 'build', Diagnostic[]> = { check: [], backend: [], build: [] };
  #analysis: Analysis | undefined;
  #isTrusted = false;
  #lacksLibraries = false;
  #cacheStamp = '';
  #isClosed = false;
  #pause: NodeJS.Timeout | undefined;
  #refreshed: Promise<void> = Promise.resolve();
  #refreshesLeft = 0;
  readonly #ready: Promise<void>;
  #build: SaveBuild | undefined;
  #savedVersion: number | undefined;

  /** Undefined for a document that is no file. */
  static of(item: TextDocumentItem, editor: Editor, start: Start): OpenScript | undefined {
    const path = attempt(() => fileURLToPath(item.uri));
    return path === undefined ? undefined : new OpenScript(path, item, editor, start);
  }

  private constructor(path: string, { uri, version, text }: TextDocumentItem, editor: Editor, start: Start) {
    this.#path = path;
    this.#document = TextDocument.create(uri, '', version, text);
    this.#editor = editor;
    this.#start = start;
    this.#supervisor = new BackendSupervisor(this.#document, editor, (errors) =>
      this.#show('backend', typeof errors === 'string' ? this.#diagnose(readMessages(errors)) : errors),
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

  save(): void {
    this.#isTrusted = true;
    this.#savedVersion = this.#document.version;
    if (!this.#build) void this.#buildSaved();
  }

  async ask(method: string, params: unknown, cancellation: CancellationToken): Promise<unknown> {
    await this.#ready;
    return this.#supervisor.backend?.ask(method, params, cancellation);
  }

  /** Follows what happens outside the editor: a run that fetches libraries, a new lock, a changed neighbour. */
  watch(): void {
    if (this.#refreshesLeft > 0 || this.#build || !this.#analysis) return;
    const { probe, script } = this.#analysis;
    const isCacheNew = this.#cacheStamp !== stampOfCache(this.#start);
    const hasRun = isCacheNew && !this.#isTrusted && earlierRuns.include(script.path, this.#start);
    if (
      hasRun ||
      (isCacheNew && this.#lacksLibraries) ||
      !guardsHold(probe.guards, probe.start) ||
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
      this.#build = new SaveBuild(this.#path, this.#start.variables);
      const { succeeded, output } = await this.#build.ended;
      const messages = readMessages(output);
      const isExplained = succeeded || messages.some(({ severity }) => severity === SEVERITY.error);
      const whole = { path: this.#realPath, line: 1, severity: SEVERITY.error, message: output.trim() };
      await this.#refresh();
      if (version === this.#document.version) this.#show('build', this.#diagnose(isExplained ? messages : [whole]));
      this.#supervisor.backend?.recheck();
    }
    this.#build = undefined;
  }

  #refresh(): Promise<void> {
    this.#refreshesLeft++;
    this.#refreshed = this.#refreshed
      .then(() => (this.#isClosed ? undefined : this.#read()))
      .catch((error: unknown) => tell(`shebang-run: ${error instanceof Error ? error.stack : error}\n`))
      .finally(() => this.#refreshesLeft--);
    return this.#refreshed;
  }

  async #read(): Promise<void> {
    const read = (): Analysis => analyseUnsaved(this.#path, this.#document.getText(), this.#isTrusted, this.#start);
    this.#cacheStamp = stampOfCache(this.#start);
    this.#analysis = read();
    if (!this.#isTrusted && earlierRuns.include(this.#realPath, this.#start)) {
      this.#isTrusted = true;
      this.#analysis = read();
    }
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
    this.#lacksLibraries = false;
    try {
      await this.#follow(this.#analysis);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const { path, line } = error instanceof LocatedFailure ? error : { path: this.#realPath, line: 1 };
      const message = `${error instanceof LocatedFailure ? error.problem : error.message}. ${error.advice}`;
      if (!messages.some(({ severity }) => severity === SEVERITY.error))
        messages.push({ path, line, message, severity: SEVERITY.error });
    }
    if (this.#lacksLibraries)
      messages.push({ path: this.#realPath, line: 1, message: LACKS_LIBRARIES, severity: SEVERITY.information });
    this.#show('check', this.#diagnose(messages));
  }

  /** While a line that names the language or a library is half typed, the backend stays as it is. */
  async #follow({ choice, script, probe }: Analysis): Promise<void> {
    if (!choice?.profile) return;
    const { backend: configure } = toolingOf(choice.profile);
    const folder = this.#supervisor.folderFor(this.#start);
    const config = await configure?.(choice.profile, {
      script,
      options: choice.options,
      probe,
      folder,
      isTrusted: this.#isTrusted,
    });
    this.#lacksLibraries = config?.lacksLibraries ?? false;
    if (!this.#lacksLibraries || !this.#supervisor.backend) await this.#supervisor.follow(config, script.path, probe);
  }

  get #realPath(): string {
    return this.#analysis?.script.path ?? this.#path;
  }

  #diagnose(messages: readonly CompilerMessage[]): Diagnostic[] {
    return messages.map((message) => toDiagnostic(message, { path: this.#realPath, text: this.#document.getText() }));
  }

  /** The build's errors show only on lines of which nothing as grave is said already. */
  #show(origin: 'check' | 'backend' | 'build', diagnostics: Diagnostic[]): void {
    this.#found[origin] = diagnostics;
    const live = [...this.#found.check, ...(this.#lacksLibraries ? [] : this.#found.backend)];
    const isNew = ({ range, severity = SEVERITY.error }: Diagnostic): boolean =>
      !live.some(
        (other) => other.range.start.line === range.start.line && (other.severity ?? SEVERITY.error) <= severity,
      );
    if (!this.#isClosed) this.#editor.publish(this.#document.uri, [...live, ...this.#found.build.filter(isNew)]);
  }
}
