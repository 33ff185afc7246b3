/** Nix takes its options from more `#!` lines, anywhere below a line 1 that starts it. */
const LINE_ONE = /^#!(?!.*shebang-run).*[\s/](?:cached-)?nix(?:-shell)?(?:[ \t].*)?\n/;
const OPTIONS = /^#![ \t]*nix\b.*/gm;
const AT_TOP = /^(?:(?:[ \t]*\n)*#![ \t]*nix\b.*)*/;

export interface NixLines {
  readonly all: readonly string[];
  readonly areHidden: boolean;
}

/** The bytes with those at the top left empty, since no language could read them. Any other stands in a comment. */
export function hideNixLines(bytes: Buffer): { bytes: Buffer; nixLines?: NixLines } {
  const [first] = LINE_ONE.exec(bytes.toString('latin1', 0, 8192)) ?? [];
  const rest = first ? bytes.toString('latin1', first.length) : '';
  const all = rest.match(OPTIONS);
  if (!all) return { bytes };
  const hidden = rest.replace(AT_TOP, (lines) => lines.replace(/.+/g, ''));
  return { bytes: Buffer.from(first + hidden, 'latin1'), nixLines: { all, areHidden: hidden !== rest } };
}
