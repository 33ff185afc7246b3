import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Range, TextDocumentPositionParams, TextEdit } from 'vscode-languageserver-protocol';
import type { ProxyConfig } from '../../drivers/tooling/backend.ts';
import { checksum, toHex } from '../../system/checksum.ts';
import { attempt } from '../../system/files.ts';
import { isJson, type Json, rewrite, URI_KEYS } from './json.ts';
import { protectHeader } from './protect-header.ts';

interface TranslatorOptions {
  readonly uri: string;
  readonly script: string;
  readonly config: ProxyConfig;
  readonly folder: string;
  fetch(method: string, params: object): Promise<unknown>;
}

/** The keys whose values may be Markdown. `rewrite` gives the empty key to the items of a list. */
const PROSE_KEYS = ['value', 'contents', 'documentation', ''];

/** Rewrites the messages between an editor, which sees a script, and a server, which sees its virtual file. */
export class Translator {
  readonly virtualFile: string;
  readonly #options: TranslatorOptions;
  /** Maps a URI that only the server can read to a local file with the same text. */
  readonly #copies = new Map<string, { uri: string; lines: string[] }>();
  #text = '';

  constructor(options: TranslatorOptions) {
    this.#options = options;
    this.virtualFile = pathToFileURL(options.config.virtualFile).href;
  }

  noteText(text: string): void {
    this.#text = text;
  }

  isVirtualFile(uri: string): boolean {
    return attempt(() => fileURLToPath(uri)) === this.#options.config.virtualFile;
  }

  toServer(params: unknown): unknown {
    return rewrite(params, (key, value) => (key === 'uri' && value === this.#options.uri ? this.virtualFile : value));
  }

  toEditor<Message>(message: Message): Message {
    return rewrite(message, (key, value) => {
      if (typeof value === 'string' && URI_KEYS.includes(key)) return this.#usersUri(value);
      if (typeof value === 'string' && PROSE_KEYS.includes(key)) return this.#withUsersLinks(value);
      if (key === 'additionalTextEdits' && value) return this.#protectHeader(value as TextEdit[]);
      if (key !== 'changes' || !value) return value;
      const byFile = Object.entries(value as Record<string, TextEdit[]>);
      return Object.fromEntries(
        byFile.map(([uri, edits]) => [
          this.#usersUri(uri),
          this.isVirtualFile(uri) ? this.#protectHeader(edits) : edits,
        ]),
      );
    }) as Message;
  }

  async answerToEditor(answer: unknown, { position }: Partial<TextDocumentPositionParams>): Promise<unknown> {
    await this.#copyLibraries(answer);
    const word = position && wordAt(this.#text.split('\n')[position.line] ?? '', position.character);
    const plain = rewrite(answer, (_, value) =>
      isJson(value) ? withoutCommand(withPlainChanges(this.#pointAt(word, value))) : value,
    );
    return this.toEditor(plain);
  }

  /**
   * For a class that has no source, a server gives only the start of the file. This points at the line that declares
   * `word` instead.
   */
  #pointAt(word: string | undefined, location: Json): Json {
    const copy = this.#copies.get(String(location.uri ?? location.targetUri));
    const { end } = (location.range ?? location.targetRange ?? {}) as Partial<Range>;
    if (!word || !copy || end?.line !== 0 || end.character !== 0) return location;
    const declaration = new RegExp(`^(?!\\s*(import|//))[^=(.]*\\s(?=${word.replaceAll('$', '\\$')}\\b)`);
    const line = copy.lines.findIndex((text) => declaration.test(text));
    if (line < 0) return location;
    const character = declaration.exec(copy.lines[line] ?? '')?.[0].length ?? 0;
    const range = { start: { line, character }, end: { line, character: character + word.length } };
    return { ...location, ...(location.uri ? { range } : { targetRange: range, targetSelectionRange: range }) };
  }

  #usersUri(uri: string): string {
    const { config, script, uri: own } = this.#options;
    const path = attempt(() => fileURLToPath(uri));
    if (path === undefined) return this.#copies.get(uri)?.uri ?? uri;
    if (path === config.virtualFile || path === script) return own;
    const [seen, real] = Object.entries(config.realPaths).find(([known]) => `${path}/`.startsWith(`${known}/`)) ?? [];
    return seen && real ? pathToFileURL(real + path.slice(seen.length)).href : uri;
  }

  /** Points Markdown links to the user's files. A link that only the server could follow is replaced by its label. */
  #withUsersLinks(text: string): string {
    return text.replace(
      /\[([^\]\n]*)\]\((\w+:[^\s)#]*)(#[^\s)]*)?\)/g,
      (link, label: string, uri: string, place = '') => {
        if (uri.startsWith('file:')) return `[${label}](${this.#usersUri(uri)}${place})`;
        return uri.startsWith('http') ? link : label;
      },
    );
  }

  #protectHeader(edits: readonly TextEdit[]): TextEdit[] {
    return protectHeader(edits, this.#text, this.#options.config.mask(this.#text));
  }

  /** A class in a jar becomes a read-only file, which any editor can open. */
  async #copyLibraries(answer: unknown): Promise<void> {
    const { config, folder, fetch } = this.#options;
    const { scheme, method, extension } = config.contentRequest ?? {};
    const wanted = new Set<string>();
    rewrite(answer, (key, value) => {
      if (scheme && typeof value === 'string' && URI_KEYS.includes(key) && value.startsWith(scheme)) wanted.add(value);
      return value;
    });
    for (const uri of [...wanted].filter((known) => !this.#copies.has(known))) {
      const directory = join(folder, 'libraries', toHex(checksum(Buffer.from(uri))));
      const path = join(directory, `${basename(uri.replace(/\?.*/s, '')).replace(/\.\w+$/, '')}${extension}`);
      const text = String(await fetch(method ?? '', { uri }));
      mkdirSync(directory, { recursive: true });
      attempt(() => writeFileSync(path, text, { mode: 0o400 }));
      this.#copies.set(uri, { uri: pathToFileURL(path).href, lines: text.split('\n') });
    }
  }
}

function wordAt(line: string, character: number): string | undefined {
  const words = [...line.matchAll(/[\p{L}\p{N}_$]+/gu)];
  return words.findLast(({ index }) => index <= character)?.[0];
}

/**
 * Turns `documentChanges` into `changes`, which every editor takes. Changes that create, rename or delete a file are
 * dropped.
 */
function withPlainChanges(json: Json): Json {
  const { documentChanges, ...rest } = json;
  if (!Array.isArray(documentChanges)) return json;
  const changes: Record<string, TextEdit[]> = {};
  for (const { textDocument, edits } of documentChanges.filter((change) => change.textDocument))
    changes[textDocument.uri] = [...(changes[textDocument.uri] ?? []), ...edits];
  return { ...rest, changes };
}

/**
 * The editor cannot run a server's commands, so they are removed. A command that only carries an edit is replaced by
 * the edit.
 */
function withoutCommand(json: Json): Json {
  const { command, arguments: own, ...rest } = json;
  if (command === undefined) return json;
  const [edit] = [isJson(command) ? command.arguments : own].flat();
  return isJson(edit) && (edit.changes || edit.documentChanges) ? { ...rest, edit } : rest;
}
