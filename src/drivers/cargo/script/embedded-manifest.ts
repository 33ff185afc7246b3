import { parse, TomlError, type TomlTable } from 'smol-toml';
import { languageOfCommentForm } from '../../../invocation/comment-form.ts';
import { hasShebang, otherToolOfScript } from '../../../script/first-line.ts';
import { isHeaderLine } from '../../../script/header.ts';
import type { Script } from '../../../script/read-script.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { endOfComment } from './rust-script.ts';

/** The manifest that a script holds. */
export interface EmbeddedManifest {
  readonly dialect: 'cargo' | 'rust-script';
  readonly data: TomlTable;
  /** Whether the script expects cargo's dev profile, with assertions and overflow checks. */
  readonly hasChecks: boolean;
  /** Line 1 asks for the script's tests, which may use the dev-dependencies. */
  readonly isTest?: boolean | undefined;
  /** Cargo's options on line 1 that choose features. */
  readonly features: readonly string[];
  /** The default edition of line 1's tool, if that differs from the dialect's usual edition. */
  readonly edition?: string | undefined;
  /** The manifest's lines, after enough empty lines that their numbers are the same as in the script. */
  readonly lines: readonly string[];
  /** The script as rustc should read it. It is decoded as Latin-1, so that no byte is altered. */
  readonly code: string;
}

type Written = Omit<EmbeddedManifest, 'hasChecks' | 'features'>;

/** If line 1 is for cargo or rust-script, a script without a written manifest gets an empty manifest. */
export function readEmbedded(script: Script): EmbeddedManifest | undefined {
  const tool = otherToolOfScript(script);
  const code = script.bytes.toString('latin1');
  const written: Written | undefined =
    readWritten(script) ?? (tool?.dialect && { dialect: tool.dialect, data: {}, lines: [], code });
  if (!written) return undefined;
  // An early `cargo -Zscript` also read a manifest from a doc comment, and its default edition was 2021.
  const isOldForm = tool?.dialect === 'cargo' && written.dialect !== 'cargo';
  const dialect = isOldForm ? 'cargo' : written.dialect;
  const own = tool?.dialect === dialect ? tool : undefined;
  const hasChecks = own?.hasChecks ?? dialect === 'cargo';
  // If line 1's tool builds with the dev profile, it ignores `[profile.release]`, and so do we. If line 1 is for
  // shebang-run, both profiles apply.
  const { release, ...profile }: TomlTable = Object(written.data.profile);
  const data = own && hasChecks && release ? { ...written.data, profile } : written.data;
  const crates = (tool?.crates ?? []).map((crate) => readCrate(crate, script));
  return {
    ...written,
    dialect,
    hasChecks,
    isTest: tool?.options?.includes('--test'),
    features: tool?.features ?? [],
    edition: isOldForm ? '2021' : tool?.edition,
    data: crates.length > 0 ? { ...data, dependencies: Object.assign({}, data.dependencies, ...crates) } : data,
  };
}

/** `name`, `name=version` or `name={ a table }`. */
function readCrate(text: string, script: Script): TomlTable {
  const [, name = '', value = '*'] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  return value.startsWith('{') ? parseManifest([text], script) : { [name]: value };
}

function readWritten(script: Script): Written | undefined {
  if (!/^---|cargo/im.test(script.bytes.toString('latin1'))) return undefined;
  const lines = script.bytes.toString('latin1').split('\n');
  const isOurs = (line: string, index: number): boolean =>
    isHeaderLine(line) ||
    (index === 0 &&
      (hasShebang(script) || otherToolOfScript(script) !== undefined || languageOfCommentForm(line) !== undefined));
  const start = lines.findIndex((line, index) => line.trim() !== '' && !isOurs(line, index));
  const found = (
    dialect: EmbeddedManifest['dialect'],
    from: number,
    manifest: readonly string[],
    code = lines,
  ): Written => {
    const placed = [...Array<string>(from).fill(''), ...manifest.map((line) => Buffer.from(line, 'latin1').toString())];
    return { dialect, lines: placed, data: parseManifest(placed, script), code: code.join('\n') };
  };
  if (lines[start]?.startsWith('---')) {
    const end = findEndOfFrontmatter(lines, start, script);
    return found(
      'cargo',
      start + 1,
      lines.slice(start + 1, end),
      lines.map((line, index) => (index <= end ? '' : line)),
    );
  }
  const list = /^\s*\/\/\s*cargo-deps\s*:(.*)/i.exec(lines[start] ?? '')?.[1];
  if (list !== undefined) {
    const items = list.match(/(?:\{[^}]*\}|"[^"]*"|[^,])+/g)?.filter((item) => item.trim()) ?? [];
    return found('rust-script', start, [
      `dependencies = { ${items.map((item) => (item.includes('=') ? item : `${item} = "*"`)).join(',')} }`,
    ]);
  }
  const comment = readDocComment(lines.slice(Math.max(start, 0)));
  const fence = comment.findIndex((line) => /^\s*(`{3,}|~{3,})\s*cargo\s*$/i.test(line));
  if (fence < 0) return undefined;
  const end = comment.findIndex((line, index) => index > fence && /^\s*(`{3,}|~{3,})\s*$/.test(line));
  return found('rust-script', start + fence + 1, comment.slice(fence + 1, end < 0 ? undefined : end));
}

/**
 * The number of the manifest line that mentions one of `names`, which are tried in order. If there is no such line, the
 * number of the manifest's first line.
 */
export function lineOf({ lines }: EmbeddedManifest, names: readonly string[]): number {
  const has =
    (name: string) =>
    (line: string): boolean =>
      line
        .replace(/#.*/, '')
        .split(/[^\w-]+/)
        .includes(name);
  const found = names.map((name) => lines.findIndex(has(name))).find((index) => index >= 0);
  return 1 + (found ?? Math.max(0, lines.findIndex(Boolean)));
}

function findEndOfFrontmatter(lines: readonly string[], start: number, { path }: Script): number {
  const [, fence = '', tag = ''] = /^(-+)\s*(.*?)\s*$/.exec(lines[start] ?? '') ?? [];
  if (tag !== '' && tag !== 'cargo')
    throw new LocatedFailure(
      { path, line: start + 1 },
      `this frontmatter is tagged ${tag}`,
      'Tag it cargo, or not at all.',
    );
  const end = lines.findIndex((line, index) => index > start && line.startsWith(fence));
  if (lines[end]?.trimEnd() === fence) return end;
  throw new LocatedFailure(
    { path, line: (end < 0 ? start : end) + 1 },
    'the frontmatter is not closed',
    `End it with a line of just ${fence}`,
  );
}

/** The text of the doc comment at the start of `lines`, without its comment marks. */
function readDocComment(lines: readonly string[]): string[] {
  if (!lines[0]?.trimStart().startsWith('/*!')) {
    const end = lines.findIndex((line) => !/^\s*\/\/[!/]/.test(line));
    return lines.slice(0, end < 0 ? undefined : end).map((line) => line.trimStart().slice('//!'.length));
  }
  const text = lines.join('\n').trimStart();
  const [first = '', ...rest] = text.slice('/*!'.length, endOfComment(text, 0) - '*/'.length).split('\n');
  const hasMargin = rest.every((line) => /^\s*(\*|$)/.test(line));
  return [first, ...rest.map((line) => (hasMargin ? line.replace(/^\s*\*/, '') : line))];
}

function parseManifest(lines: readonly string[], { path }: Script): TomlTable {
  try {
    return parse(lines.join('\n'));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [problem] = error.message.replace('Invalid TOML document: ', '').split('\n');
    throw new LocatedFailure(
      { path, line: error.line },
      `the manifest is not TOML: ${problem}`,
      'Write it as you would a Cargo.toml.',
    );
  }
}
