import type { DocumentSymbol, Position, SymbolKind } from 'vscode-languageserver-protocol';
import { contains } from '../../../tooling/edited-text.ts';
import { type Pair, valuesOf } from '../../toolkit/exchange.ts';
import type { Word } from '../../toolkit/protocol.ts';
import { rowsOf, type Span, spanOf } from './rows.ts';

/** From javac's kinds to the protocol's numbers. */
const KINDS: Readonly<Record<string, SymbolKind>> = {
  CLASS: 5,
  METHOD: 6,
  FIELD: 8,
  CONSTRUCTOR: 9,
  ENUM: 10,
  INTERFACE: 11,
  ANNOTATION_TYPE: 11,
  ENUM_CONSTANT: 22,
  RECORD: 23,
};
const TOP_LEVEL_KINDS: Readonly<Record<string, SymbolKind>> = { ...KINDS, METHOD: 12, FIELD: 13 };

/** One occurrence of a name in a script. */
export interface Occurrence extends Span {
  readonly name: string;
  /** Equal for all names that mean the same thing. Undefined where javac cannot tell. */
  readonly symbol: string | undefined;
  readonly kind: string;
  readonly signature: string;
  /** Code for which JShell has the Javadoc. */
  readonly example: string;
  readonly declaration: Declaration | undefined;
}

interface Declaration {
  readonly extent: Span;
  readonly level: Word<'Level'>;
  /** The running script may use the name as data. */
  readonly isShown: boolean;
}

/** The names in a script and the files that it opens, as javac resolves them, in the order of their snippets. */
export class Names {
  readonly all: readonly Occurrence[];
  readonly errorCount: number;
  /** Every snippet and command could be read. */
  readonly isWhole: boolean;
  readonly #path: string;
  readonly #overrides: readonly string[][];

  constructor(answer: readonly Pair[], path: string) {
    this.#path = path;
    this.#overrides = valuesOf(answer, 'overrides').map((pair) => pair.split('\n'));
    this.errorCount = valuesOf(answer, 'error-count').reduce((sum, count) => sum + Number(count), 0);
    this.isWhole = valuesOf(answer, 'is-whole').includes('true');
    this.all = rowsOf(answer, 'name').map((row) => {
      const { name = '', symbol, kind = '', signature = '', example = '', level } = row;
      const extent = spanOf(row.extent || row.at);
      const declaration = level && { extent, level, isShown: row['is-shown'] === 'true' };
      return { ...spanOf(row.at), name, symbol, kind, signature, example, declaration };
    });
  }

  at(position: Position): Occurrence | undefined {
    return this.all.find(({ path, range }) => path === this.#path && contains(range, position));
  }

  declarationsOf(symbol: string | undefined): Occurrence[] {
    return this.all.filter((other) => other.symbol === symbol && other.declaration && other.kind !== 'CONSTRUCTOR');
  }

  /**
   * For a top-level name that is declared several times, this is the latest declaration above the use, or else the
   * first declaration below it.
   */
  definitionOf(use: Occurrence): Occurrence | undefined {
    if (use.declaration) return use;
    const declarations = this.declarationsOf(use.symbol);
    const [first] = declarations;
    if (first?.declaration?.level !== 'top') return first;
    return declarations.findLast((other) => this.all.indexOf(other) < this.all.indexOf(use)) ?? first;
  }

  /** A method's symbol, and the symbols of all methods that are linked to it by overriding, directly or not. */
  familyOf(symbol: string): Set<string> {
    const family = new Set([symbol]);
    for (const member of family)
      for (const related of this.#overrides.filter((pair) => pair.includes(member)).flat()) family.add(related);
    return family;
  }

  referencesTo({ symbol }: Occurrence): Occurrence[] {
    const related = [symbol, ...this.#overrides.filter((pair) => pair.includes(symbol ?? '')).flat()];
    return this.all.filter((other) => other.symbol !== undefined && related.includes(other.symbol));
  }

  /** The script's own classes, methods and variables, each with its members. */
  symbols(): DocumentSymbol[] {
    const top: DocumentSymbol[] = [];
    for (const { name, kind, signature, path, range, declaration } of this.all) {
      const number = (declaration?.level === 'top' ? TOP_LEVEL_KINDS : KINDS)[kind];
      if (!declaration || declaration.level === 'local' || path !== this.#path || !number) continue;
      const extent = contains(declaration.extent.range, range.start) ? declaration.extent.range : range;
      // In `int a, b` the extent of `b` includes that of `a`, but neither is a member of the other.
      const holds = ({ range: outer }: DocumentSymbol): boolean =>
        declaration.level === 'member' && contains(outer, extent.end) && !contains(extent, outer.start);
      let siblings = top;
      for (let last = top.at(-1); last && holds(last); last = siblings.at(-1)) siblings = last.children ?? [];
      siblings.push({ name, detail: signature, kind: number, range: extent, selectionRange: range, children: [] });
    }
    return top;
  }
}
