// The parse tree's PTcompletions property gives no types, no members of structures, and nothing for a prefix that is
// itself a name. So we take every name in the program and in the basis, and ask the compiler which are in scope.
import type { CompletionItem, CompletionItemKind } from 'vscode-languageserver-protocol';
import { isParsed } from '../check/check.ts';
import type { Compile, Remark } from '../check/compile.ts';
import { scan, type Token } from '../script/scan.ts';
import { gapsAt } from './gaps.ts';
import { leavesOf, type TreeNode, treesOf } from './tree.ts';

/** The name that is being typed. */
export interface TypedName {
  /** Such as `OS.Path.`, or empty. */
  readonly qualifier: string;
  readonly prefix: string;
}

/** The protocol's numbers for `CompletionItemKind`. */
const KINDS = { function: 3, value: 6, type: 7, signature: 8, structure: 9, functor: 9, keyword: 14 } as const;

/** Keywords are offered too. Otherwise Enter after `in` would accept the completion `int`. */
const KEYWORDS = new Set(
  `abstype and andalso as case datatype do else end eqtype exception fn fun functor handle if in include infix infixr let
  local nonfix of op open orelse raise rec sharing sig signature struct structure then type val where while with
  withtype`.split(/\s+/),
);
/** After one of these keywords comes a new name, for which nothing is offered. */
const NAMES_SOMETHING = /^(val|fun|type|eqtype|datatype|exception|structure|signature|functor)$/;

/**
 * Code to wrap around a name, which uses the name in one namespace and declares nothing. There is a probe for each
 * arity, because a type is found only at its own arity.
 */
const PROBES = [
  ['value', 'val _ = op ', ' '],
  ['structure', 'local open ', ' in end '],
  ['type', 'local type t = ', ' in end '],
  ['type', 'local type t = {} ', ' in end '],
  ['type', 'local type t = ({}, {}) ', ' in end '],
] as const;

interface NameProbe {
  readonly name: string;
  readonly space: (typeof PROBES)[number][0];
  /** Where the name starts, with its qualifier, in the joined code of all probes. */
  readonly offset: number;
}

/** Returns undefined where no existing name can appear, as in a comment, a string or a number. */
export function typedNameAtEnd(text: string): TypedName | undefined {
  // An `x` is appended, so that there is a token even where nothing has been typed yet.
  const { tokens } = scan(`${text}x`);
  const last = tokens.at(-1);
  if (!last || last.start + last.text.length <= text.length) return undefined;
  const [, qualifier, prefix] = /^((?:[A-Za-z][\w']*\.)*)([A-Za-z][\w']*)?x$/.exec(last.text) ?? [];
  if (qualifier === undefined || (!qualifier && NAMES_SOMETHING.test(tokens.at(-2)?.text ?? ''))) return undefined;
  return { qualifier, prefix: prefix ?? '' };
}

/** `cursor` is the end of the typed name in a program's text. `basis` is what basis.sml prints. */
export async function complete(
  text: string,
  cursor: number,
  typed: TypedName,
  basis: readonly Remark[],
  compile: Compile,
): Promise<CompletionItem[]> {
  const { qualifier, prefix } = typed;
  const { tokens } = scan(text);
  const fits = (name: string): boolean => name.toLowerCase().startsWith(prefix.slice(0, 1).toLowerCase());
  const { code, probes } = probesOf(candidatesOf(tokens, basis).filter(fits), qualifier);
  const end = cursor + (/^[\w']*/.exec(text.slice(cursor))?.[0].length ?? 0);
  const others = qualifier ? [] : wordsOutsideStructures(tokens, basis).filter(({ label }) => fits(label));
  for (const { before, after } of gapsAt(text, cursor - qualifier.length - prefix.length, end)) {
    const remarks = await compile(before + code + after, { range: [before.length, before.length + code.length] });
    if (!isParsed(remarks)) continue;
    const leaves = new Map(leavesOf(treesOf(remarks)).map((leaf) => [leaf.end - before.length, leaf]));
    const found = probes.flatMap((probe) =>
      itemOf(probe, leaves.get(probe.offset + qualifier.length + probe.name.length)),
    );
    return [...found, ...others];
  }
  return others;
}

/** A member of a structure of the basis can be reached only if the program names that structure somewhere. */
function candidatesOf(tokens: readonly Token[], basis: readonly Remark[]): string[] {
  const words = new Set(tokens.flatMap(({ text }) => (text.startsWith('"') ? [] : text.split('.'))));
  const ofBasis = basis.flatMap(({ text }) => {
    const [name = '', owner] = text.split('.').reverse();
    return owner === undefined || words.has(owner) ? name : [];
  });
  return [...new Set([...words, ...ofBasis])].filter((name) => /^[A-Za-z][\w']*$/.test(name) && !KEYWORDS.has(name));
}

function probesOf(names: readonly string[], qualifier: string): { code: string; probes: NameProbe[] } {
  const probes: NameProbe[] = [];
  let code = '';
  for (const name of names) {
    for (const [space, before, after] of PROBES) {
      probes.push({ name, space, offset: code.length + before.length });
      code += before + qualifier + name + after;
    }
  }
  return { code, probes };
}

function itemOf({ name, space }: NameProbe, leaf: TreeNode | undefined): CompletionItem[] {
  if (!leaf?.declaredAt) return [];
  const detail = space === 'value' ? (leaf.type ?? '').replace(/\s+/g, ' ') : space;
  return [{ label: name, kind: KINDS[detail.includes('->') ? 'function' : space], detail }];
}

/** Keywords, signatures and functors. */
function wordsOutsideStructures(tokens: readonly Token[], basis: readonly Remark[]): CompletionItem[] {
  const modules = (['signature', 'functor'] as const).flatMap((space) => {
    const own = tokens.filter((_, index) => tokens[index - 1]?.text === space);
    const names = new Set([...own, ...basis.filter(({ kind }) => kind === space)].map(({ text }) => text));
    return [...names].map((label) => ({ label, kind: KINDS[space] as CompletionItemKind, detail: space }));
  });
  return [...modules, ...[...KEYWORDS].map((label) => ({ label, kind: KINDS.keyword }))];
}
