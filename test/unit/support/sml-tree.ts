/**
 * A Standard ML text with a parse tree in the shape that Poly/ML gives, written in one string. `«...»` is a node.
 * A leaf may end in `§N`, which says that it is declared at the first leaf with that number, or in `§basis`.
 */
export function parsedSml(markedText) {
  const root = { children: [] };
  const [open, declarations] = [[root], new Map([['basis', 'basis']])];
  let text = '';
  for (const [piece, label] of markedText.matchAll(/§(\w+)|./gsu)) {
    const node = open.at(-1);
    if (piece === '«') {
      open.push({ start: text.length, children: [] });
      node.children.push(open.at(-1));
    } else if (piece === '»') {
      open.pop().end = text.length;
    } else if (label) {
      if (!declarations.has(label)) declarations.set(label, { start: node.start, end: text.length });
      node.declaredAt = declarations.get(label);
    } else {
      text += piece;
    }
  }
  return { text, trees: root.children };
}
