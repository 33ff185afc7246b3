import { pathToFileURL } from 'node:url';
import type {
  CompletionItem,
  Hover,
  Location,
  Position,
  SignatureHelp,
  TextDocumentPositionParams,
} from 'vscode-languageserver-protocol';
import { guardsHold } from '../../../system/guard.ts';
import { Probe } from '../../../system/probe.ts';
import { tell } from '../../../system/report.ts';
import type { Start } from '../../../system/start.ts';
import type { Backend, BackendListener } from '../../tooling.ts';
import { type Pair, valuesOf } from '../toolkit/exchange.ts';
import { Analyzer, type Jvm } from './analyzer.ts';
import { completionsOf, findCall, hoverOf, isInCode, signatureHelpOf } from './responses.ts';

interface OpenJshellScript {
  readonly uri: string;
  readonly path: string;
  readonly request: readonly Pair[];
  readonly jvm: Jvm;
  readonly start: Start;
}

const WORD_END = /[\p{L}\p{N}_$]*$/u;
const WORD_START = /^[\p{L}\p{N}_$]*/u;

let backendCount = 0;

/** Answers for a jshell script, by JShell's own analysis. */
export class JshellBackend implements Backend {
  readonly #name = String(backendCount++);
  readonly #script: OpenJshellScript;
  readonly #listener: BackendListener;
  readonly #analyzer: Analyzer;
  readonly #onExit = (lastOutput: string): void => this.#listener.died(lastOutput, true);
  #text = '';
  #checkCount = 0;
  #opened: Probe;

  constructor(script: OpenJshellScript, listener: BackendListener) {
    this.#script = script;
    this.#listener = listener;
    this.#opened = new Probe(script.start);
    this.#analyzer = Analyzer.join(script.jvm, this.#onExit);
  }

  show(text: string): void {
    this.#text = text.replace(/\r\n?/g, '\n');
    void this.#check();
  }

  async ask(method: string, params: unknown): Promise<unknown> {
    const { position } = params as Partial<TextDocumentPositionParams>;
    if (!position) return method === 'completionItem/resolve' ? params : null;
    const lines = this.#text.split('\n');
    const before = [...lines.slice(0, position.line), lines[position.line]?.slice(0, position.character)].join('\n');
    if (method === 'textDocument/signatureHelp') return this.#signatures(before);
    if (!isInCode(this.#text, before.length)) return null;
    if (method === 'textDocument/completion') return this.#complete(before, position);
    if (method === 'textDocument/hover') return this.#hover(before);
    return /^textDocument\/(definition|declaration)$/.test(method) ? this.#definition(before) : null;
  }

  recheck(): void {
    void this.#ask('forget', '');
    void this.#check();
  }

  isCurrent(): boolean {
    return guardsHold(this.#opened.guards, this.#script.start);
  }

  close(): Promise<void> {
    this.#checkCount++;
    void this.#ask('forget', '');
    return this.#analyzer.leave(this.#onExit);
  }

  async #ask(ask: string, beforeCursor: string, ...more: readonly Pair[]): Promise<Pair[]> {
    const answer = await this.#analyzer.ask([
      ['ask', ask],
      ['document', this.#name],
      ['text', this.#text],
      ['before-cursor', beforeCursor],
      ...more,
      ...this.#script.request,
    ]);
    for (const fault of valuesOf(answer, 'fault'))
      tell(`shebang-run: JShell failed on ${this.#script.path}: ${fault}\n`);
    return answer;
  }

  async #check(): Promise<void> {
    const count = ++this.#checkCount;
    this.#opened = new Probe(this.#script.start);
    const answer = await this.#ask('check', '');
    if (count !== this.#checkCount) return;
    if (valuesOf(answer, 'gave-way').length > 0) return this.#check();
    for (const file of valuesOf(answer, 'file')) this.#opened.watch(file);
    const live = valuesOf(answer, 'goes-live').map((error) =>
      error.replace(/ error: (.*)/, ' warning: $1; unless the script makes it, it fails here. The rest is not checked'),
    );
    const faults = valuesOf(answer, 'fault').map(
      (fault) => `${this.#script.path}:1: warning: JShell could not check this text: ${fault}\n`,
    );
    this.#listener.found([...valuesOf(answer, 'error'), ...live, ...faults].join(''));
  }

  async #complete(before: string, position: Position): Promise<CompletionItem[]> {
    return completionsOf(await this.#ask('complete', before), position);
  }

  async #signatures(before: string): Promise<SignatureHelp | null> {
    const call = findCall(before);
    if (!call) return null;
    return signatureHelpOf(await this.#ask('document', before.slice(0, call.argumentStart)), call.argumentIndex);
  }

  /** `end` is where the word at the cursor ends. */
  async #lookUp(before: string): Promise<{ meaning: Pair[]; end: number }> {
    const start = before.length - (WORD_END.exec(before.slice(-200))?.[0].length ?? 0);
    const end = before.length + (WORD_START.exec(this.#text.slice(before.length))?.[0].length ?? 0);
    return { meaning: start < end ? await this.#ask('look-up', this.#text.slice(0, start)) : [], end };
  }

  async #hover(before: string): Promise<Hover | null> {
    const { meaning, end } = await this.#lookUp(before);
    const [signature] = valuesOf(meaning, 'signature');
    if (!signature) return null;
    const through = this.#text.slice(0, this.#text[end] === '(' ? end + 1 : end);
    const isOwn = valuesOf(meaning, 'path').length > 0;
    return hoverOf(signature, isOwn ? [] : await this.#ask('document', through, ['javadoc', 'true']));
  }

  async #definition(before: string): Promise<Location | null> {
    const { path = '', line, column, name = '' } = Object.fromEntries((await this.#lookUp(before)).meaning);
    // The JDK's own files, such as PRINTING, have only a name.
    if (!path.startsWith('/')) return null;
    const start = { line: Number(line), character: Number(column) };
    return {
      uri: path === this.#script.path ? this.#script.uri : pathToFileURL(path).href,
      range: { start, end: { ...start, character: start.character + name.length } },
    };
  }
}
