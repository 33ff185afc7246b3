import { DECLARATION, scan, type Token } from '../script/scan.ts';
import { declarationOf, leavesOf, type Span, type TreeNode } from './tree.ts';

export type BindingKind =
  'value' | 'function' | 'type' | 'constructor' | 'exception' | 'structure' | 'signature' | 'functor';

/** A name that the top level or a structure declares. */
export interface Binding extends Span {
  readonly name: Span;
  readonly kind: BindingKind;
  readonly type: string | undefined;
  /** The signature that a structure or a functor's result must match. */
  readonly ascribed: TreeNode | undefined;
  readonly members: readonly Binding[];
}

/**
 * The number of children in the node of a structure or functor binding that has a signature. The signature is then the
 * second child from the end.
 */
const PARTS_WITH_SIGNATURE = { structure: 3, functor: 4 } as const;

/** Reads the declarations in a parse tree. A declaration is recognised by the keyword at which its node starts. */
export class Outline {
  readonly tokens: readonly Token[];
  readonly bindings: readonly Binding[];
  readonly #tokensByStart: ReadonlyMap<number, Token>;

  constructor(text: string, trees: readonly TreeNode[]) {
    this.tokens = scan(text).tokens;
    this.#tokensByStart = new Map(this.tokens.map((token) => [token.start, token]));
    this.bindings = this.#bindingsIn(trees);
  }

  /**
   * The keyword of a node that is a single declaration. A list of declarations starts at a keyword too, but then so
   * does its first child.
   */
  keywordOf({ start, children: [first] }: TreeNode): string | undefined {
    const token = this.#tokensByStart.get(start);
    const isDeclaration = token && DECLARATION.test(token.text) && !token.within.includes('sig');
    return isDeclaration && token.text !== 'local' && first && first.start > start ? token.text : undefined;
  }

  #bindingsIn(nodes: readonly TreeNode[]): Binding[] {
    return nodes.flatMap((node) => {
      const keyword = this.keywordOf(node);
      if (keyword === undefined) return this.#bindingsIn(node.children);
      // An abstype has declarations among its bindings.
      return node.children.flatMap((child) =>
        this.keywordOf(child) ? this.#bindingsIn([child]) : this.#bindingsOf(keyword, child),
      );
    });
  }

  #bindingsOf(keyword: string, node: TreeNode): Binding[] {
    const [name] = leavesOf([node]);
    if (!name) return [];
    switch (keyword) {
      case 'val':
        return namesDeclaredIn(node.children.slice(0, 1)).map((one) => bindingOf(one, node, 'value'));
      case 'fun':
        return [bindingOf(name, node, 'function')];
      case 'type':
      case 'datatype':
      case 'abstype': {
        const members = namesDeclaredIn(node.children.slice(1)).map((one) => bindingOf(one, one, 'constructor'));
        return [{ ...bindingOf(name, node, 'type'), members }];
      }
      case 'exception':
      case 'signature':
        return [bindingOf(name, node, keyword)];
      case 'structure':
      case 'functor': {
        const ascribed = node.children.length === PARTS_WITH_SIGNATURE[keyword] ? node.children.at(-2) : undefined;
        return [{ ...bindingOf(name, node, keyword), ascribed, members: this.#bindingsIn(node.children.slice(-1)) }];
      }
      default:
        return [];
    }
  }
}

/** The bindings with all their members, at any depth. */
export function flatten(bindings: readonly Binding[]): Binding[] {
  return bindings.flatMap((binding) => [binding, ...flatten(binding.members)]);
}

function namesDeclaredIn(nodes: readonly TreeNode[]): TreeNode[] {
  return leavesOf(nodes).filter((leaf) => declarationOf(leaf)?.start === leaf.start);
}

function bindingOf(name: TreeNode, whole: Span, kind: BindingKind): Binding {
  const [start, end] = [Math.min(name.start, whole.start), Math.max(name.end, whole.end)];
  return { start, end, name, kind, type: name.type, ascribed: undefined, members: [] };
}
