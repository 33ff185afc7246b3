import { pathToFileURL } from 'node:url';
import type {
  CodeAction,
  CodeActionParams,
  CompletionList,
  CompletionParams,
  Diagnostic,
  Hover,
  Location,
  Position,
  ReferenceParams,
  RenameParams,
  SignatureHelp,
  TextEdit,
} from 'vscode-languageserver-protocol';
import { Failure } from '../../../../system/failure.ts';
import { guardsHold } from '../../../../system/guard.ts';
import { Probe } from '../../../../system/probe.ts';
import type { ProcessContext } from '../../../../system/process-context.ts';
import { writeStderr } from '../../../../system/report.ts';
import type { Backend, BackendListener } from '../../../tooling/backend.ts';
import { diagnosticOf, type EditedText, offsetOf } from '../../../tooling/edited-text.ts';
import { type Pair, valuesOf } from '../../toolkit/exchange.ts';
import type { Word } from '../../toolkit/protocol.ts';
import { Analyzer, type Jvm } from '../analyzer.ts';
import { findCall, finishAt, isInCode } from './code.ts';
import { completionsOf } from './completion.ts';
import { importEdit, missingNameOf, rankOfClass } from './imports.ts';
import { Names, type Occurrence } from './names.ts';
import { diagnosticsOf } from './problems.ts';
import { rename } from './rename.ts';
import { rowsOf, spanOf } from './rows.ts';
import { hoverOf, signatureHelpOf } from './signatures.ts';

interface OpenJshellScript {
  readonly uri: string;
  readonly path: string;
  readonly request: readonly Pair[];
  readonly jvm: Jvm;
  readonly context: ProcessContext;
}

let backendCount = 0;

/** Answers for a jshell script. Its errors are those of a build, and javac says what the names mean. */
export class JshellBackend implements Backend {
  readonly #name = String(backendCount++);
  readonly #script: OpenJshellScript;
  readonly #listener: BackendListener;
  readonly #analyzer: Analyzer;
  readonly #onExit = (lastOutput: string): void => this.#listener.died(lastOutput, true);
  #edited: EditedText;
  #checkCount = 0;
  #checked: Promise<Pair[]> = Promise.resolve([]);
  #opened: Probe;
  #diagnostics: readonly Diagnostic[] = [];
  #names: Promise<Names> | undefined;

  constructor(script: OpenJshellScript, listener: BackendListener) {
    this.#script = script;
    this.#listener = listener;
    this.#edited = { path: script.path, text: '' };
    this.#opened = new Probe(script.context);
    this.#analyzer = Analyzer.join(script.jvm, this.#onExit);
  }

  show(text: string): void {
    this.#edited = { path: this.#script.path, text: text.replace(/\r\n?/g, '\n') };
    void this.#check();
  }

  async ask(method: string, params: unknown): Promise<unknown> {
    const { position, newName, context } = params as RenameParams & Partial<ReferenceParams>;
    switch (method.replace('textDocument/', '')) {
      case 'completion':
        return this.#complete(params as CompletionParams);
      case 'signatureHelp':
        return this.#signatures(position);
      case 'hover':
        return this.#hover(position);
      case 'definition':
      case 'declaration':
        return (await this.#locate(position, (names, use) => [names.definitionOf(use) ?? []].flat()))[0] ?? null;
      case 'references':
        return this.#locate(position, (names, use) =>
          names.referencesTo(use).filter(({ declaration }) => !declaration || context?.includeDeclaration !== false),
        );
      case 'documentHighlight': {
        const found = await this.#locate(position, (names, use) => names.referencesTo(use));
        return found.filter(({ uri }) => uri === this.#script.uri).map(({ range }) => ({ range }));
      }
      case 'documentSymbol':
        return (await this.#currentNames()).symbols();
      case 'codeAction':
        return this.#quickFixes(params as CodeActionParams);
      case 'rename':
        return { changes: { [this.#script.uri]: await this.#rename(position, newName) } };
      default:
        return method === 'completionItem/resolve' ? params : null;
    }
  }

  recheck(): void {
    void this.#ask('forget', '');
    void this.#check();
  }

  isCurrent(): boolean {
    return guardsHold(this.#opened.guards, this.#script.context);
  }

  close(): Promise<void> {
    this.#checkCount++;
    void this.#ask('forget', '');
    return this.#analyzer.leave(this.#onExit);
  }

  async #ask(ask: Word<'Question'>, text: string, cursor = 0, ...more: readonly Pair[]): Promise<Pair[]> {
    const answer = await this.#analyzer.ask([
      ['ask', ask],
      ['document', this.#name],
      // The analyzer would remove a shebang line, which moves every offset. So the line is sent as spaces.
      ['text', text.replace(/^\uFEFF?(#!.*)?/, (line) => ' '.repeat(line.length))],
      ['cursor', String(cursor)],
      ...more,
      ...this.#script.request,
    ]);
    for (const fault of valuesOf(answer, 'fault'))
      writeStderr(`shebang-run: the JDK failed on ${this.#script.path}: ${fault}\n`);
    return answer;
  }

  async #check(): Promise<void> {
    const count = ++this.#checkCount;
    const script = this.#edited;
    this.#names = undefined;
    this.#opened = new Probe(this.#script.context);
    this.#checked = this.#ask('check', script.text);
    const answer = await this.#checked;
    if (count !== this.#checkCount) return;
    for (const file of valuesOf(answer, 'file')) this.#opened.watch(file);
    const { range } = spanOf('0 0 0 2');
    const faults = valuesOf(answer, 'fault').map((fault) =>
      diagnosticOf(
        { ...script, range, isError: false, message: `the JDK could not check this text: ${fault}` },
        script,
      ),
    );
    this.#diagnostics = diagnosticsOf(answer, script);
    this.#listener.found([...this.#diagnostics, ...faults]);
  }

  async #complete({ position, context }: CompletionParams): Promise<CompletionList | null> {
    const { text } = this.#edited;
    const cursor = offsetOf(text, position);
    if (!isInCode(text, cursor)) return null;
    const answer = await this.#ask('complete', finishAt(text, cursor), cursor);
    return completionsOf(answer, text, position, context?.triggerCharacter !== undefined);
  }

  async #signatures(position: Position): Promise<SignatureHelp | null> {
    const { text } = this.#edited;
    const cursor = offsetOf(text, position);
    const call = findCall(text, cursor);
    if (!call) return null;
    const finished = isInCode(text, cursor) ? finishAt(text, cursor) : text;
    return signatureHelpOf(await this.#ask('signatures', finished, call.offset), call.commaCount);
  }

  async #hover(position: Position): Promise<Hover | null> {
    const { text } = this.#edited;
    const names = await this.#currentNames();
    const use = names.at(position);
    if (!use?.symbol) return null;
    const isDocumented = use.example !== '' && !names.definitionOf(use);
    const cursor = offsetOf(text, position);
    return hoverOf(use.signature, isDocumented ? await this.#ask('document', text, cursor, ['code', use.example]) : []);
  }

  async #locate(position: Position, find: (names: Names, use: Occurrence) => Occurrence[]): Promise<Location[]> {
    const names = await this.#currentNames();
    const use = names.at(position);
    // The JDK's own files, such as PRINTING, have only a name.
    return (use?.symbol ? find(names, use) : [])
      .filter(({ path }) => path === this.#script.path || path.startsWith('/'))
      .map(({ path, range }) => ({
        uri: path === this.#script.path ? this.#script.uri : pathToFileURL(path).href,
        range,
      }));
  }

  /**
   * Some editors send only the diagnostics under the cursor, so all diagnostics on the cursor's line get their fixes.
   */
  async #quickFixes({ range, context }: CodeActionParams): Promise<CodeAction[]> {
    const { text } = this.#edited;
    const near = this.#diagnostics.filter(
      (other) => other.range.start.line <= range.end.line && range.start.line <= other.range.end.line,
    );
    const fixes = new Map<string, CodeAction>();
    for (const diagnostic of [...(context?.diagnostics ?? []), ...near]) {
      const name = missingNameOf(diagnostic);
      if (!name) continue;
      const { start } = diagnostic.range;
      const answer = await this.#ask('classes', text, offsetOf(text, start), ['name', name]);
      const classes = rowsOf(answer, 'name').flatMap((row) => (row.naming === 'free' && row.class) || []);
      for (const qualified of classes.sort((one, other) => rankOfClass(one) - rankOfClass(other))) {
        if (fixes.has(qualified)) continue;
        fixes.set(qualified, {
          title: `Import ${qualified}`,
          kind: 'quickfix',
          diagnostics: [diagnostic],
          isPreferred: classes.length === 1,
          edit: { changes: { [this.#script.uri]: [importEdit(qualified, text, start.line)] } },
        });
      }
    }
    return [...fixes.values()];
  }

  async #rename(position: Position, newName: string): Promise<TextEdit[]> {
    const [count, script, checked] = [this.#checkCount, this.#edited, this.#checked];
    const ensureUnchanged = (): void => {
      if (count !== this.#checkCount) throw new Failure('the script changed during the rename', 'Try again.');
    };
    // A new check cancels the running check, so the check of the editor's text must finish first.
    const countProblems = async (text: string): Promise<number> => {
      const current = await checked;
      ensureUnchanged();
      return valuesOf(text === script.text ? current : await this.#ask('check', text), 'problem').length;
    };
    const edits = await rename(script, position, newName, { namesIn: (text) => this.#namesIn(text), countProblems });
    ensureUnchanged();
    return edits;
  }

  #currentNames(): Promise<Names> {
    this.#names ??= this.#namesIn(this.#edited.text);
    return this.#names;
  }

  async #namesIn(text: string): Promise<Names> {
    return new Names(await this.#ask('names', text), this.#script.path);
  }
}
