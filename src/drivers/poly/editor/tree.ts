import type { Remark } from '../check/compile.ts';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A node of the compiler's parse tree. The compiler does not say what kind of phrase a node is. */
export interface TreeNode extends Span {
  readonly children: TreeNode[];
  /** Only a leaf has a `type` or a `declaredAt`. */
  type?: string;
  declaredAt?: Span | 'basis';
}

/** Builds the trees from check.sml's records, and returns their roots. */
export function treesOf(remarks: readonly Remark[]): TreeNode[] {
  const roots: TreeNode[] = [];
  const open: { node: TreeNode; depth: number }[] = [];
  for (const remark of remarks) {
    if (remark.kind !== 'node') {
      addProperty(open.at(-1)?.node, remark);
      continue;
    }
    const depth = Number(remark.text);
    open.length = open.findLastIndex((parent) => parent.depth < depth) + 1;
    const node = { start: remark.start, end: remark.end, children: [] };
    (open.at(-1)?.node.children ?? roots).push(node);
    open.push({ node, depth });
  }
  return roots;
}

function addProperty(node: TreeNode | undefined, { kind, start, end, text }: Remark): void {
  // The compiler gives the type `bad` to an expression that has an error.
  if (node && kind === 'type' && !/\bbad\b/.test(text)) node.type = text;
  if (node && kind === 'declaredAt') node.declaredAt = text === 'basis' ? 'basis' : { start, end };
}

export function leavesOf(nodes: readonly TreeNode[]): TreeNode[] {
  return nodes.flatMap((node) => (node.children.length === 0 ? node : leavesOf(node.children)));
}

/** Where a name is declared, if that is in the program. */
export function declarationOf({ declaredAt }: TreeNode): Span | undefined {
  return declaredAt === 'basis' ? undefined : declaredAt;
}

export function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}
