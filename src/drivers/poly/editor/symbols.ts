import type { DocumentSymbol, SymbolKind } from 'vscode-languageserver-protocol';
import type { Program } from '../script/program.ts';
import type { Binding, BindingKind } from './outline.ts';

/** The protocol's numbers for `SymbolKind`. */
const KINDS: Readonly<Record<BindingKind, SymbolKind>> = {
  structure: 2,
  functor: 2,
  type: 5,
  constructor: 9,
  exception: 9,
  signature: 11,
  function: 12,
  value: 13,
} as const;

/** The document symbols for the bindings in one file. */
export function symbolsOf(bindings: readonly Binding[], program: Program, path: string): DocumentSymbol[] {
  return bindings.flatMap(({ start, end, name, kind, type, members }) => {
    const [whole, ofName] = [program.locate(start, end), program.locate(name.start, name.end)];
    // The `it` that a top-level expression is bound to is in no file.
    if (!whole || ofName?.path !== path || !program.isFromFile(name.start)) return [];
    return {
      name: program.text.slice(name.start, name.end),
      kind: KINDS[kind],
      ...(type && { detail: type.replace(/\s+/g, ' ') }),
      range: whole.range,
      selectionRange: ofName.range,
      children: symbolsOf(members, program, path),
    };
  });
}
