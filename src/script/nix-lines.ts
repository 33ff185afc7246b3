/**
 * A line 1 that starts Nix, such as `#!/usr/bin/env nix-shell`. Nix then takes options from any later `#! nix` line.
 */
const LINE_ONE = /^#!(?!.*shebang-run).*[\s/](?:cached-)?nix(?:-shell)?(?:[ \t].*)?\n/;
const OPTIONS = /^#![ \t]*nix\b.*/gm;
const AT_TOP = /^(?:(?:[ \t]*\n)*#![ \t]*nix\b.*)*/;

export interface NixLines {
  readonly all: readonly string[];
  readonly areHidden: boolean;
}

/**
 * Blanks the `#! nix` lines at the top, which no language could parse. A later `#! nix` line must be inside a comment.
 */
export function hideNixLines(bytes: Buffer): { bytes: Buffer; nixLines?: NixLines } {
  const [first] = LINE_ONE.exec(bytes.toString('latin1', 0, 8192)) ?? [];
  const rest = first ? bytes.toString('latin1', first.length) : '';
  const all = rest.match(OPTIONS);
  if (!all) return { bytes };
  const hidden = rest.replace(AT_TOP, (lines) => lines.replace(/.+/g, ''));
  return { bytes: Buffer.from(first + hidden, 'latin1'), nixLines: { all, areHidden: hidden !== rest } };
}
