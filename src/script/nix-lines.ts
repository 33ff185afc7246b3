/** Nix takes its options from more `#!` lines, below a line 1 that starts it. */
const NIX_HEAD = /^(#!(?!.*shebang-run).*[\s/](?:cached-)?nix(?:-shell)?(?:[ \t].*)?\n)((?:#![ \t]*nix\b.*(?:\n|$))+)/;

/** The bytes with each such line left empty, since no language could read it. */
export function hideNixLines(bytes: Buffer): { bytes: Buffer; nixLines?: string[] } {
  const [head, first = '', rest = ''] = NIX_HEAD.exec(bytes.toString('latin1', 0, 8192)) ?? [];
  if (!head) return { bytes };
  const hidden = Buffer.from(first + rest.replace(/.+/g, ''), 'latin1');
  return { bytes: Buffer.concat([hidden, bytes.subarray(head.length)]), nixLines: rest.trimEnd().split('\n') };
}
