import type { Compile } from '../check/compile.ts';
import { type Binding, flatten, Outline } from './outline.ts';
import { covers, declarationOf, leavesOf, type Span, type TreeNode, treesOf } from './tree.ts';

/** A structure's name inside a qualified name, such as `B` in `A.B.c`. */
interface Qualifier extends Span {
  /** The qualified name up to this structure, such as `A.B`. */
  readonly path: string;
  /** The start of the declaration that contains the qualifier. */
  readonly declarationStart: number;
}

/** A specification in a signature, and a binding of a module that has the signature. */
interface Match {
  readonly specification: Span;
  readonly binding: Binding;
  readonly module: Binding;
}

const SPECIFIES = /^(val|type|eqtype|datatype|exception|structure|=|\|)$/;

/** What each name of a compiled program refers to. */
export class Names {
  readonly outline: Outline;
  readonly #text: string;
  readonly #trees: readonly TreeNode[];
  readonly #leaves: readonly TreeNode[];

  constructor(text: string, trees: readonly TreeNode[]) {
    this.#text = text;
    this.#trees = trees;
    this.#leaves = leavesOf(trees);
    this.outline = new Outline(text, trees);
  }

  /** The leaf under a cursor, or else the leaf that ends at the cursor. */
  leafAt(offset: number): TreeNode | undefined {
    const named = this.#leaves.filter((leaf) => leaf.end > leaf.start);
    return named.find((leaf) => covers(leaf, offset)) ?? named.find(({ end }) => end === offset);
  }

  /**
   * For a structure's member, the compiler points to the specification in the signature. The binding that matches the
   * specification is more useful, so it comes first.
   */
  async definitionsAt(offset: number, compile: Compile): Promise<Span[]> {
    const declared = await this.#declarationAt(offset, compile);
    if (!declared) return [];
    const matches = this.#matchesOf(declared).filter(({ specification }) => specification.start === declared.start);
    const qualifiers = this.#textOf(this.leafAt(offset)).split('.').slice(0, -1);
    const named = matches.filter(({ module }) => qualifiers.includes(this.#textOf(module.name)));
    const bindings = (named.length > 0 ? named : matches).map(({ binding }) => binding.name);
    return named.length > 0 ? bindings : [...bindings, declared];
  }

  /** A specification and the bindings that match it count as one name. */
  async referencesAt(offset: number, withDeclarations: boolean, compile: Compile): Promise<Span[]> {
    const declared = await this.#declarationAt(offset, compile);
    if (!declared) return [];
    const matched = this.#matchesOf(declared).flatMap(({ specification, binding }) =>
      specification.start === declared.start || binding.name.start === declared.start
        ? [specification, binding.name]
        : [],
    );
    const declarations = new Map([declared, ...matched].map((span) => [span.start, span]));
    const isOurs = (found: Span | undefined): boolean => found !== undefined && declarations.has(found.start);
    const name = this.#textOf(declared);
    const qualifiers = this.#qualifiersIn(this.#trees, 0).filter((one) => this.#textOf(one) === name);
    const structures = await this.#resolve(qualifiers, compile);
    const uses = [
      ...this.#leaves.filter((leaf) => isOurs(declarationOf(leaf))).map((leaf) => this.#lastPartOf(leaf)),
      ...qualifiers.filter((_, index) => isOurs(structures[index])),
    ].filter(({ start }) => !declarations.has(start));
    const all = [...(withDeclarations ? declarations.values() : []), ...uses];
    return [...new Map(all.map((span) => [span.start, span])).values()].sort((one, other) => one.start - other.start);
  }

  async #declarationAt(offset: number, compile: Compile): Promise<Span | undefined> {
    const leaf = this.leafAt(offset);
    if (!leaf) return undefined;
    if (offset >= this.#lastPartOf(leaf).start) {
      // The compiler gives a value's specification no `declaredAt`, so the leaf is its own declaration.
      const isSpecified = !leaf.declaredAt && this.#specifiedKind(leaf) !== undefined;
      return isSpecified ? leaf : declarationOf(leaf);
    }
    const qualifier = this.#qualifiersIn(this.#trees, 0).filter(({ start, end }) => start <= offset && offset <= end);
    return (await this.#resolve(qualifier, compile))[0];
  }

  #qualifiersIn(nodes: readonly TreeNode[], outerStart: number): Qualifier[] {
    return nodes.flatMap((node) => {
      const declarationStart = this.outline.keywordOf(node) ? node.start : outerStart;
      if (node.children.length > 0) return this.#qualifiersIn(node.children, declarationStart);
      const long = node.declaredAt ? this.#textOf(node) : '';
      return [...long.matchAll(/([\w']+)\./g)].map(({ 1: name = '', index }) => {
        const [start, path] = [node.start + index, long.slice(0, index + name.length).replace(/^op\s+/, '')];
        return { start, end: start + name.length, path, declarationStart };
      });
    });
  }

  /**
   * The tree does not say what a qualifier means. So the text is compiled once more, with `local open A.B in end`
   * before each qualifier's declaration.
   */
  async #resolve(qualifiers: readonly Qualifier[], compile: Compile): Promise<(Span | undefined)[]> {
    if (qualifiers.length === 0) return [];
    const probes = qualifiers.map(({ path, declarationStart }) => ({
      at: declarationStart,
      code: `local open ${path} in end `,
      start: 0,
    }));
    let [text, copied] = ['', 0];
    const inOrder = probes.toSorted((one, other) => one.at - other.at);
    for (const probe of inOrder) {
      text += this.#text.slice(copied, probe.at);
      [probe.start, copied] = [text.length, probe.at];
      text += probe.code;
    }
    text += this.#text.slice(copied, Math.max(...this.#trees.map(({ end }) => end)));
    const range = [inOrder[0]?.start ?? 0, text.length] as const;
    const leaves = new Map(leavesOf(treesOf(await compile(text, { range }))).map((leaf) => [leaf.start, leaf]));
    const originalOf = (offset: number): number =>
      inOrder.reduce((rest, { start, code }) => (start < offset ? rest - code.length : rest), offset);
    return probes.map(({ start }) => {
      const leaf = leaves.get(start + 'local open '.length);
      const found = leaf && declarationOf(leaf);
      return found && { start: originalOf(found.start), end: originalOf(found.end) };
    });
  }

  /** Every pair of a specification and a binding that have the same name as `declared`. */
  #matchesOf(declared: Span): Match[] {
    const name = this.#textOf(declared);
    const all = flatten(this.outline.bindings);
    const candidates = this.#leaves.filter((leaf) => this.#textOf(leaf) === name && this.#specifiedKind(leaf));
    return all.flatMap((module) => {
      if (!module.ascribed) return [];
      const named = leavesOf([module.ascribed]).map((leaf) => declarationOf(leaf)?.start);
      const signatures = [
        module.ascribed,
        ...all.filter((one) => one.kind === 'signature' && named.includes(one.name.start)),
      ];
      const members = flatten(module.members).filter((member) => this.#textOf(member.name) === name);
      return candidates.flatMap((specification) => {
        const isType = this.#specifiedKind(specification) === 'type';
        const binding = members.findLast(({ kind }) => (kind === 'type') === isType);
        const isInSignature = signatures.some((signature) => covers(signature, specification.start));
        return binding && isInSignature ? { specification, binding, module } : [];
      });
    });
  }

  /** Undefined unless a leaf is the name that a signature specifies. */
  #specifiedKind(leaf: TreeNode): 'type' | 'other' | undefined {
    if (leaf.declaredAt && declarationOf(leaf)?.start !== leaf.start) return undefined;
    const keyword = this.outline.tokens.findLast(({ start, text }) => start < leaf.start && SPECIFIES.test(text));
    if (!keyword?.within.includes('sig')) return undefined;
    return keyword.text.endsWith('type') ? 'type' : 'other';
  }

  /** The last component of a qualified name, such as `c` in `A.B.c`. */
  #lastPartOf(leaf: Span): Span {
    const qualifiers = /^(?:op\s+)?(?:[A-Za-z][\w']*\.)*/.exec(this.#textOf(leaf))?.[0] ?? '';
    return { start: leaf.start + qualifiers.length, end: leaf.end };
  }

  #textOf(span: Span | undefined): string {
    return span ? this.#text.slice(span.start, span.end) : '';
  }
}
