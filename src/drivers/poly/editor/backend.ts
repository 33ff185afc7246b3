import { pathToFileURL } from 'node:url';
import type {
  CompletionItem,
  CompletionParams,
  Diagnostic,
  Hover,
  Location,
  Position,
  ReferenceParams,
} from 'vscode-languageserver-protocol';
import { guardsHold } from '../../../system/guard.ts';
import { readAsset } from '../../../system/installation.ts';
import { Probe } from '../../../system/probe.ts';
import type { ProcessContext } from '../../../system/process-context.ts';
import type { Backend, BackendListener, Feature } from '../../tooling/backend.ts';
import { diagnosticOf, type EditedText, offsetOf } from '../../tooling/edited-text.ts';
import { checkProgram } from '../check/check.ts';
import { type Compiler, compileWith, evaluate, type Remark } from '../check/compile.ts';
import { Program } from '../script/program.ts';
import { blankShebang } from '../script/scan.ts';
import { withoutBrokenCode } from './broken-code.ts';
import { complete, typedNameAtEnd } from './completion.ts';
import { Names } from './names.ts';
import { symbolsOf } from './symbols.ts';
import { type Span, treesOf } from './tree.ts';

export const FEATURES: readonly Feature[] = ['completion', 'hover', 'definition', 'references', 'documentSymbol'];

interface OpenPolyScript {
  /** The editor's URI, which may lead to `path` through a link. */
  readonly uri: string;
  readonly path: string;
  readonly directory: string;
  readonly compiler: Compiler;
  readonly context: ProcessContext;
}

/** One text of the script, as it is being checked. */
interface Version {
  readonly text: string;
  readonly program: Program;
  readonly names: Promise<Names>;
}

const DIAGNOSED = ['error', 'warning', 'failure'];

/** Answers an editor's requests for a Poly/ML script. An edit cancels the check of the earlier text. */
export class PolyBackend implements Backend {
  readonly #script: OpenPolyScript;
  readonly #listener: BackendListener;
  readonly #closed = new AbortController();
  #outdated = new AbortController();
  #used: Probe;
  #version: Version | undefined;
  #basis: Promise<Remark[]> | undefined;

  constructor(script: OpenPolyScript, listener: BackendListener) {
    this.#script = script;
    this.#listener = listener;
    this.#used = new Probe(script.context);
  }

  show(text: string): void {
    this.#check(text.replace(/\r\n?/g, '\n'));
  }

  recheck(): void {
    if (this.#version) this.#check(this.#version.text);
  }

  async ask(method: string, params: unknown): Promise<unknown> {
    const version = this.#version;
    if (!version) return null;
    const { position, context } = params as ReferenceParams;
    const compile = compileWith(this.#script.compiler, this.#closed.signal);
    const offset = (): number => this.#offsetOf(version, position);
    switch (method) {
      case 'textDocument/completion':
        return this.#complete(version, params as CompletionParams);
      case 'completionItem/resolve':
        return params;
      case 'textDocument/hover':
        return hoverAt(offset(), await version.names, version.program);
      case 'textDocument/definition':
        return this.#locate(version, await (await version.names).definitionsAt(offset(), compile));
      case 'textDocument/references': {
        const names = await version.names;
        return this.#locate(version, await names.referencesAt(offset(), context?.includeDeclaration ?? true, compile));
      }
      case 'textDocument/documentSymbol':
        return symbolsOf((await version.names).outline.bindings, version.program, this.#script.path);
      default:
        return null;
    }
  }

  isCurrent(): boolean {
    return guardsHold(this.#used.guards, this.#script.context);
  }

  async close(): Promise<void> {
    this.#outdated.abort();
    this.#closed.abort();
    await this.#version?.names;
  }

  #check(text: string): void {
    const { path, directory, compiler, context } = this.#script;
    this.#outdated.abort();
    this.#outdated = new AbortController();
    const { signal } = this.#outdated;
    this.#used = new Probe(context);
    const program = new Program(path, Buffer.from(text), directory, this.#used);
    const earlier = this.#version?.names;
    const names = (async () => {
      await earlier;
      const remarks = await checkProgram(program, compileWith(compiler, signal));
      if (!signal.aborted) this.#listener.found(diagnosticsOf(remarks, program, { path, text }));
      return new Names(program.text, treesOf(remarks));
    })();
    this.#version = { text, program, names };
  }

  /** If the checked program ends above the cursor, the names that are declared up to its end are offered. */
  async #complete(version: Version, { position, context }: CompletionParams): Promise<CompletionItem[] | null> {
    const { compiler, path, directory } = this.#script;
    const { signal } = this.#closed;
    const typed = typedNameAtEnd(blankShebang(version.text.slice(0, offsetOf(version.text, position))));
    // We announce the same trigger characters for all languages, but in Standard ML only a dot is followed by a name.
    if (!typed || (context?.triggerCharacter && !typed.qualifier)) return null;
    this.#basis ??= evaluate(compiler, readAsset('drivers/poly/editor/basis.sml'), '', signal);
    const compile = compileWith(compiler, signal);
    const programOf = (text: string): Program => new Program(path, Buffer.from(text), directory, this.#used);
    const parsable = await withoutBrokenCode({ path, text: version.text }, position.line, programOf, compile);
    const program = parsable === version.text ? version.program : programOf(parsable);
    const offset = this.#offsetOf({ text: parsable, program }, position);
    const isInProgram = offset >= 0 && offset <= program.text.length;
    const text = isInProgram ? program.text : `${program.text} val _ = ${typed.qualifier}${typed.prefix}`;
    return complete(text, isInProgram ? offset : text.length, typed, await this.#basis, compile);
  }

  #offsetOf({ text, program }: Omit<Version, 'names'>, position: Position): number {
    return program.offsetOf(this.#script.path, Buffer.byteLength(text.slice(0, offsetOf(text, position))));
  }

  #locate({ program }: Version, spans: readonly Span[]): Location[] {
    const places = spans.flatMap(({ start, end }) => (program.isFromFile(start) && program.locate(start, end)) || []);
    const uriOf = (path: string): string => (path === this.#script.path ? this.#script.uri : pathToFileURL(path).href);
    // Remove duplicates, because a file that is used twice appears twice in the program.
    const distinct = new Map(places.map((place) => [JSON.stringify(place), place]));
    return [...distinct.values()].map(({ path, range }) => ({ uri: uriOf(path), range }));
  }
}

export function hoverAt(offset: number, names: Names, program: Program): Hover | null {
  const leaf = names.leafAt(offset);
  if (!leaf?.type) return null;
  const name = program.text.slice(leaf.start, leaf.end);
  const value = `\`\`\`sml\n${/^[!#-~]+$/.test(name) ? `${name} : ` : ''}${leaf.type}\n\`\`\``;
  const place = program.locate(leaf.start, leaf.end);
  return { contents: { kind: 'markdown', value }, ...(place && { range: place.range }) };
}

/** A used file's errors are shown on the script's `use`. Its warnings are not shown. */
export function diagnosticsOf(remarks: readonly Remark[], program: Program, script: EditedText): Diagnostic[] {
  return remarks.flatMap(({ kind, start, end, text: message }) => {
    const place = DIAGNOSED.includes(kind) ? program.locate(start, end) : undefined;
    if (!place || (kind === 'warning' && place.path !== script.path)) return [];
    const diagnostic = diagnosticOf({ ...place, isError: kind === 'error', message }, script);
    return { ...diagnostic, range: (place.path !== script.path && program.locateUse(start)) || diagnostic.range };
  });
}
