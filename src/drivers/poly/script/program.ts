import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Position, Range } from 'vscode-languageserver-protocol';
import { attempt } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { SUFFIXES } from './options.ts';
import { blankShebang, DECLARATION, type Token, type Unit, unitsOf } from './scan.ts';

/**
 * `USE` and `EXIT` match a unit's tokens, joined by spaces. Examples are `use "a"`, `val ( ) = app use [ "a" , "b" ]`
 * and `OS.Process.exit status`.
 */
const USE =
  /^(?:val (?:_|it|\( \)) = )?(?:use (?:\( )?"[^"\\]*"(?: \))?|(?:List\.)?(?:app|map) use \[( "[^"\\]*"(?: ,)?)* \])$/;
const EXIT = /^(?:val (?:_|it|\( \)) = )?(?:OS|Posix)\.Process\.(?:exit|terminate) /;
/** The parts of the structure PolyML that can declare names, or change how later code is compiled. */
const CHANGES_COMPILER =
  /^(use|make|compiler|shell|globalNameSpace|suffixes|loadModule\w*|loadState|loadHierarchy|addOverload|languageExtensions|narrowOverloadFlexRecord)$/;

interface File {
  readonly path: string;
  readonly text: string;
  readonly lineStarts: readonly number[];
}

/** One top-level unit of a source file, with its offset in the joined program. */
interface Piece {
  readonly file: File;
  readonly unit: Unit;
  readonly start: number;
}

/**
 * A script and the files that it uses, joined into one unit for the compiler. Poly/ML learns a unit's names only by
 * running the unit, so separate units could not be checked without a run. The program is cut off at the first point
 * after which only a run could tell what is declared.
 */
export class Program {
  /** The text is in Latin-1, because the compiler counts bytes. */
  text = '';
  /** Where each top-level declaration starts. */
  readonly declarations: number[] = [];
  /** The declaration at which the program ends, because it follows an expression with no semicolon between them. */
  unseparated: Token | undefined;
  readonly #pieces: Piece[] = [];
  readonly #probe: Probe;
  /** Every token so far. */
  readonly #seen = new Set<string>();

  constructor(path: string, bytes: Buffer, directory: string, probe: Probe) {
    this.#probe = probe;
    this.#add(fileOf(path, bytes.toString('latin1')), directory, []);
  }

  /** The end of the unit that contains an offset. */
  endOfUnitAt(offset: number): number {
    const piece = this.#pieces.findLast(({ start }) => start <= offset);
    return piece ? piece.start + piece.unit.end - piece.unit.start : 0;
  }

  /** False inside the `val it =` that we insert to turn an expression into a declaration. */
  isFromFile(offset: number): boolean {
    return offset < this.endOfUnitAt(offset);
  }

  locate(start: number, end: number): { path: string; range: Range } | undefined {
    const piece = this.#pieces.findLast((other) => other.start <= start) ?? this.#pieces[0];
    if (!piece) return undefined;
    const { file, unit } = piece;
    const [from, to] = [start, end].map((offset) => {
      const inFile = unit.start + Math.max(0, Math.min(offset - piece.start, unit.end - unit.start));
      return positionIn(file, inFile);
    });
    return from && to && { path: file.path, range: { start: from, end: to } };
  }

  /** The range of the `use` in the script that loads, directly or not, the file at this offset. */
  locateUse(offset: number): Range | undefined {
    const piece = this.#pieces.findLast(({ file, start }) => start <= offset && file === this.#pieces[0]?.file);
    if (!piece) return undefined;
    const { tokens, start, end } = piece.unit;
    return this.locate(piece.start + (tokens[0]?.start ?? start) - start, piece.start + end - start)?.range;
  }

  /** The offset in the program of a byte of a file, or -1 if the program does not include that byte. */
  offsetOf(path: string, byte: number): number {
    const piece = this.#pieces.find(({ file, unit }) => file.path === path && unit.start <= byte && byte <= unit.end);
    return piece ? piece.start + byte - piece.unit.start : -1;
  }

  /** Appends a file's units. Returns false if the program must end here. */
  #add(file: File, directory: string, users: readonly string[]): boolean {
    const code = blankShebang(file.text);
    return unitsOf(code).every((unit) => {
      const words = unit.tokens.map(({ text }) => text);
      const used = USE.test(words.join(' ')) ? words.filter((word) => word.startsWith('"')) : undefined;
      this.#append(file, unit, code);
      if (this.unseparated) return false;
      if (used) return used.every((literal) => this.#use(literal, directory, [...users, file.path]));
      for (const word of words) this.#seen.add(word);
      return !unit.isUnfinished && !EXIT.test(words.join(' ')) && !words.some((word) => this.#changesCompiler(word));
    });
  }

  #append(file: File, unit: Unit, code: string): void {
    const [first] = unit.tokens;
    if (!first && !unit.isUnfinished) return;
    const isExpression = first !== undefined && !DECLARATION.test(first.text);
    if (isExpression) this.declarations.push(this.text.length);
    this.text += isExpression ? 'val it = ' : '';
    const start = this.text.length;
    const declarations = unit.tokens
      .filter((token) => token.within.length === 0 && DECLARATION.test(token.text))
      .map((token) => ({ ...token, start: start + token.start - unit.start }));
    for (const token of declarations) this.declarations.push(token.start);
    this.unseparated = isExpression ? declarations[0] : undefined;
    this.#pieces.push({ file, unit, start });
    this.text = `${this.text}${code.slice(unit.start, unit.end)}\n`.slice(0, this.unseparated?.start);
  }

  /**
   * Finds and appends a file as the prelude's `use` does, except that the working directory is not searched: only a run
   * knows it.
   */
  #use(literal: string, directory: string, users: readonly string[]): boolean {
    // Give up if the script has named the file before, because it may write that file. Also give up if the script
    // changes directory, because that changes where `use` looks first.
    if (this.#seen.has(literal) || [...this.#seen].some((word) => /(^|\.)chDir$|\.chdir$/.test(word))) return false;
    const name = resolve(directory, Buffer.from(literal.slice(1, -1), 'latin1').toString());
    const path = SUFFIXES.map((suffix) => name + suffix)
      .filter((candidate) => this.#probe.isFile(candidate))
      .map((candidate) => this.#probe.realPath(candidate))
      .find((candidate) => candidate !== users.at(-1));
    if (!path || users.includes(path)) return false;
    this.#probe.watch(path);
    const text = attempt(() => readFileSync(path, 'latin1'));
    return text !== undefined && this.#add(fileOf(path, text), dirname(path), users);
  }

  #changesCompiler(word: string): boolean {
    if (word === 'use') return true;
    const [head = '', ...rest] = word.split('.');
    if (!CHANGES_COMPILER.test(rest.at(-1) ?? head)) return false;
    // Once a structure is opened or aliased, its members may appear with any qualifier, or with none.
    const owners = ['PolyML', 'PolyML.Compiler', 'PolyML.SaveState', 'RunCall'];
    return owners.some((owner) => owner === head || this.#seen.has(owner));
  }
}

function fileOf(path: string, text: string): File {
  return { path, text, lineStarts: [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)] };
}

/** An editor counts UTF-16 units, and hides a byte order mark, as the decoder does. */
function positionIn({ text, lineStarts }: File, byte: number): Position {
  const line = lineStarts.findLastIndex((start) => start <= byte);
  return {
    line,
    character: new TextDecoder().decode(Buffer.from(text.slice(lineStarts[line], byte), 'latin1')).length,
  };
}
