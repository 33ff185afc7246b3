import { execFile } from 'node:child_process';
import type { Diagnostic, Hover, TextDocumentPositionParams } from 'vscode-languageserver-protocol';
import type { Tool } from '../../prepare/find-tool.ts';
import { guardsHold } from '../../system/guard.ts';
import { readAsset } from '../../system/installation.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { diagnosticOf, type EditedText, offsetOf } from '../edited-text.ts';
import type { Backend, BackendListener } from '../tooling.ts';
import { checkProgram, type Remark } from './check.ts';
import { Program } from './program.ts';

interface OpenPolyScript {
  readonly path: string;
  readonly directory: string;
  readonly poly: Tool;
  readonly context: ProcessContext;
}

/** A few lines can have a type of any size. */
const LIMITS = { timeout: 60_000, maxBuffer: 256 * 2 ** 20 };
const MOST_HEAP_MB = '2048';

/** Answers for a Poly/ML script. Each text is compiled by a poly of its own, which the next edit ends. */
export class PolyBackend implements Backend {
  readonly #script: OpenPolyScript;
  readonly #listener: BackendListener;
  #edited: EditedText;
  #used: Probe;
  #outdated = new AbortController();
  #checked: Promise<{ program: Program; remarks: readonly Remark[] }> | undefined;

  constructor(script: OpenPolyScript, listener: BackendListener) {
    this.#script = script;
    this.#listener = listener;
    this.#edited = { path: script.path, text: '' };
    this.#used = new Probe(script.context);
  }

  show(text: string): void {
    this.#edited = { path: this.#script.path, text: text.replace(/\r\n?/g, '\n') };
    this.recheck();
  }

  async ask(method: string, params: unknown): Promise<Hover | null> {
    const { path, text } = this.#edited;
    if (method !== 'textDocument/hover' || !this.#checked) return null;
    const { program, remarks } = await this.#checked;
    const before = text.slice(0, offsetOf(text, (params as TextDocumentPositionParams).position));
    const offset = program.offsetOf(path, Buffer.byteLength(before));
    const found = remarks.find(({ kind, start, end }) => kind === 'type' && start <= offset && offset < end);
    // The compiler gives this type to what has an error.
    if (!found || /\bbad\b/.test(found.text)) return null;
    const name = program.text.slice(found.start, found.end);
    const value = `\`\`\`sml\n${/^[!#-~]+$/.test(name) ? `${name} : ` : ''}${found.text}\n\`\`\``;
    const place = program.locate(found.start, found.end);
    return { contents: { kind: 'markdown', value }, ...(place && { range: place.range }) };
  }

  recheck(): void {
    this.#outdated.abort();
    this.#outdated = new AbortController();
    const { signal } = this.#outdated;
    const script = this.#edited;
    this.#used = new Probe(this.#script.context);
    const program = new Program(script, this.#script.directory, this.#used);
    const earlier = this.#checked;
    this.#checked = (async () => {
      await earlier;
      const remarks = await checkProgram(program, (text, isNarrow) => this.#compile(text, isNarrow, signal));
      if (!signal.aborted) this.#listener.found(diagnosticsOf(remarks, program, script));
      return { program, remarks };
    })();
  }

  isCurrent(): boolean {
    return guardsHold(this.#used.guards, this.#script.context);
  }

  async close(): Promise<void> {
    this.#outdated.abort();
    await this.#checked;
  }

  #compile(text: string, isNarrow: boolean | undefined, signal: AbortSignal): Promise<Remark[]> {
    if (signal.aborted) return Promise.resolve([]);
    const { poly, context } = this.#script;
    const setting = `PolyML.Compiler.narrowOverloadFlexRecord := ${isNarrow ?? false}`;
    const expression = `(${setting}; ${readAsset('drivers/poly/check.sml')})`;
    const words = [...poly.words, '-q', '--error-exit', '--maxheap', MOST_HEAP_MB, '--eval', expression];
    return new Promise((resolve) => {
      const options = { ...LIMITS, env: context.variables, killSignal: 'SIGKILL' } as const;
      const child = execFile(poly.program, words, options, (error, stdout, stderr) => {
        signal.removeEventListener('abort', stop);
        const reason = `${stderr}${stdout}`.trim().slice(0, 300) || 'it did not finish';
        const failure = { kind: 'failure', start: 0, end: 0, text: `Poly/ML could not check this text: ${reason}` };
        resolve(error ? [failure] : remarksOf(stdout));
      });
      const stop = (): boolean => child.kill('SIGKILL');
      signal.addEventListener('abort', stop);
      child.stdin?.on('error', () => {}).end(text, 'latin1');
    });
  }
}

function remarksOf(output: string): Remark[] {
  return [...output.matchAll(/([^\0]*)\0(\d+)\0(\d+)\0([^\0]*)\0/g)].map(([, kind = '', start, end, text = '']) => ({
    kind,
    start: Number(start),
    end: Number(end),
    text: text.trim(),
  }));
}

/** The warnings of a used file are left to that file. */
function diagnosticsOf(remarks: readonly Remark[], program: Program, script: EditedText): Diagnostic[] {
  return remarks.flatMap(({ kind, start, end, text: message }) => {
    const place = kind === 'type' || kind === 'parsed' ? undefined : program.locate(start, end);
    if (!place || (kind === 'warning' && place.path !== script.path)) return [];
    const diagnostic = diagnosticOf({ ...place, isError: kind === 'error', message }, script);
    return { ...diagnostic, range: (place.path !== script.path && program.locateUse(start)) || diagnostic.range };
  });
}
