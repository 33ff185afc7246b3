import { fileURLToPath } from 'node:url';
import type {
  CancellationToken,
  Diagnostic,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
} from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { authoringOf } from '../../drivers/tooling-table.ts';
import { LocatedFailure } from '../../script/word.ts';
import { Failure } from '../../system/failure.ts';
import { attempt } from '../../system/files.ts';
import { guardsHold } from '../../system/guard.ts';
import { tell } from '../../system/report.ts';
import type { Start } from '../../system/start.ts';
import { EarlierRuns, type Reading, readUnsaved, stampOfCache } from './analysis.ts';
import { HelperKeeper } from './backend-supervisor.ts';
import { Build } from './build.ts';
import { type Remark, readRemarks, SEVERITY, toDiagnostic } from './diagnostics.ts';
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
  readonly #keeper: HelperKeeper;
  /** By where they come from: `check`, the helper, and the build of the last save. */
  readonly #found: Record<'check' | 'helper' | 'build', Diagnostic[]> = { check: [], helper: [], build: [] };
  #reading: Reading | undefined;
  #isTrusted = false;
  #lacksLibraries = false;
  #cacheStamp = '';
  #isClosed = false;
  #pause: NodeJS.Timeout | undefined;
  #refreshed: Promise<void> = Promise.resolve();
  #refreshesLeft = 0;
  readonly #ready: Promise<void>;
  #build: Build | undefined;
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
    this.#keeper = new HelperKeeper(this.#document, editor, (errors) =>
      this.#show('helper', typeof errors === 'string' ? this.#diagnose(readRemarks(errors)) : errors),
    );
    this.#ready = this.#refresh();
  }

  change(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.#document, changes, version);
    this.#keeper.helper?.show(this.#document.getText(), version);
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
    return this.#keeper.helper?.ask(method, params, cancellation);
  }

  /** Follows what happens outside the editor: a run that fetches libraries, a new lock, a changed neighbour. */
  watch(): void {
    if (this.#refreshesLeft > 0 || this.#build || !this.#reading) return;
    const { probe, script } = this.#reading;
    const isCacheNew = this.#cacheStamp !== stampOfCache(this.#start);
    const hasRun = isCacheNew && !this.#isTrusted && earlierRuns.include(script.path, this.#start);
    if (
      hasRun ||
      (isCacheNew && this.#lacksLibraries) ||
      !guardsHold(probe.guards, probe.start) ||
      !this.#keeper.keepFolder()
    )
      void this.#refresh();
    else if (this.#keeper.helper?.isCurrent() === false) this.#keeper.helper.lookAgain();
  }

  async close(): Promise<void> {
    this.#editor.publish(this.#document.uri, []);
    this.#isClosed = true;
    clearTimeout(this.#pause);
    await Promise.all([this.#keeper.close(), this.#build?.stop(), this.#refreshed]);
  }

  /** Saves that come during a build lead to one more. */
  async #buildSaved(): Promise<void> {
    for (let version = this.#savedVersion; version !== undefined && !this.#isClosed; version = this.#savedVersion) {
      this.#savedVersion = undefined;
      this.#build = new Build(this.#path, this.#start.variables);
      const { succeeded, output } = await this.#build.ended;
      const remarks = readRemarks(output);
      const isExplained = succeeded || remarks.some(({ severity }) => severity === SEVERITY.error);
      const whole = { path: this.#realPath, line: 1, severity: SEVERITY.error, message: output.trim() };
      await this.#refresh();
      if (version === this.#document.version) this.#show('build', this.#diagnose(isExplained ? remarks : [whole]));
      this.#keeper.helper?.lookAgain();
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
    const read = (): Reading => readUnsaved(this.#path, this.#document.getText(), this.#isTrusted, this.#start);
    this.#cacheStamp = stampOfCache(this.#start);
    this.#reading = read();
    if (!this.#isTrusted && earlierRuns.include(this.#realPath, this.#start)) {
      this.#isTrusted = true;
      this.#reading = read();
    }
    const remarks = this.#reading.findings.map(({ file = this.#realPath, line, code, message }): Remark => {
      const isRunnable = ['ignored-directive', 'not-executable', 'bad-header', 'breaks-go-module'].includes(code);
      return { path: file, line, code, message, severity: isRunnable ? SEVERITY.warning : SEVERITY.error };
    });
    this.#lacksLibraries = false;
    try {
      await this.#follow(this.#reading);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const { path, line } = error instanceof LocatedFailure ? error : { path: this.#realPath, line: 1 };
      const message = `${error instanceof LocatedFailure ? error.problem : error.message}. ${error.advice}`;
      if (!remarks.some(({ severity }) => severity === SEVERITY.error))
        remarks.push({ path, line, message, severity: SEVERITY.error });
    }
    if (this.#lacksLibraries)
      remarks.push({ path: this.#realPath, line: 1, message: LACKS_LIBRARIES, severity: SEVERITY.information });
    this.#show('check', this.#diagnose(remarks));
  }

  /** While a line that names the language or a library is half typed, the helper stays as it is. */
  async #follow({ choice, script, probe }: Reading): Promise<void> {
    if (!choice?.profile) return;
    const { view: makeView } = authoringOf(choice.profile);
    const folder = this.#keeper.folderFor(this.#start);
    const view = await makeView?.(choice.profile, {
      script,
      options: choice.options,
      probe,
      folder,
      isTrusted: this.#isTrusted,
    });
    this.#lacksLibraries = view?.lacksLibraries ?? false;
    if (!this.#lacksLibraries || !this.#keeper.helper) await this.#keeper.follow(view, script.path, probe);
  }

  get #realPath(): string {
    return this.#reading?.script.path ?? this.#path;
  }

  #diagnose(remarks: readonly Remark[]): Diagnostic[] {
    return remarks.map((remark) => toDiagnostic(remark, { path: this.#realPath, text: this.#document.getText() }));
  }

  /** The build's errors show only on lines of which nothing as grave is said already. */
  #show(origin: 'check' | 'helper' | 'build', diagnostics: Diagnostic[]): void {
    this.#found[origin] = diagnostics;
    const live = [...this.#found.check, ...(this.#lacksLibraries ? [] : this.#found.helper)];
    const isNew = ({ range, severity = SEVERITY.error }: Diagnostic): boolean =>
      !live.some(
        (other) => other.range.start.line === range.start.line && (other.severity ?? SEVERITY.error) <= severity,
      );
    if (!this.#isClosed) this.#editor.publish(this.#document.uri, [...live, ...this.#found.build.filter(isNew)]);
  }
}
