import type { Script } from '../../../script/read-script.ts';
import type { SourceLine } from '../../../script/warning.ts';
import { LocatedFailure } from '../../../script/word.ts';

/** A file that a script holds in comment lines, in gorun's format. `line` is the line of the opening mark. */
export interface Block extends SourceLine {
  readonly text: string;
}

export interface Import extends SourceLine {
  readonly name: string;
}

/** A comment, a shebang line, a string, a raw string, a character or a name. Punctuation is skipped. */
const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|^#!.*|"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])*'|[\p{L}_][\p{L}\p{N}_]*/gmu;

export function readBlock(name: 'go.mod' | 'go.sum' | 'go.env', { bytes, path }: Script): Block | undefined {
  if (!bytes.includes(`${name} >>>`)) return undefined;
  // Raw strings are blanked first, because one may contain text that looks like a block.
  const lines = bytes
    .toString()
    .replace(TOKEN, (token) => (token.startsWith('`') ? token.replace(/.+/g, '') : token))
    .split('\n');
  // gofmt puts a tab before comment lines that look like code. A fork of gorun starts them with a colon to prevent
  // that.
  const comments = lines.map((line) => /^\s*\/\/\s*:?(.*)/.exec(line)?.[1]?.trim());
  const start = comments.indexOf(`${name} >>>`);
  if (start < 0) return undefined;
  const end = comments.indexOf(`<<< ${name}`, start);
  if (end < 0)
    throw new LocatedFailure(
      { path, line: start + 1 },
      `the ${name} block has no end`,
      `Close it with the line // <<< ${name}`,
    );
  return {
    path,
    line: start + 1,
    text: `${comments
      .slice(start + 1, end)
      .map((text) => text ?? '')
      .join('\n')}\n`,
  };
}

/** The package clause is the first thing that is not a comment. */
export function readPackageClause(text: string): { name: string; line: number } | undefined {
  const [keyword, name] = [...text.matchAll(TOKEN)].filter(([token]) => !/^[/#]/.test(token));
  if (keyword?.[0] !== 'package' || !name) return undefined;
  return { name: name[0], line: text.slice(0, keyword.index).split('\n').length };
}

/** All imports precede the declarations, so every string before the first declaration is an import path. */
export function readImports(path: string, text: string): Import[] {
  const imports: Import[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (['func', 'var', 'const', 'type'].includes(token)) break;
    const name = /^["`]([\w~-][\w~+./-]*)["`]$/.exec(token)?.[1];
    if (name) imports.push({ name, path, line: text.slice(0, index).split('\n').length });
  }
  return imports;
}

/** The first element of a standard package's path has no dot. */
export function isThirdParty(name: string): boolean {
  return /^[^/]+\.[^/]/.test(name);
}

/** The C that cgo compiles for a file: the comments right before each `import "C"`, without their `#cgo` lines. */
export function readPreamble(text: string): string {
  const preambles: string[] = [];
  let [comments, end] = ['', 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const isComment = token.startsWith('/');
    if (/\n\s*\n/.test(text.slice(end, index))) comments = '';
    if (token === '"C"' || token === '`C`') preambles.push(comments);
    if (isComment) comments += `${token.startsWith('//') ? token.slice(2) : token.slice(2, -2)}\n`;
    else if (token !== 'import') comments = '';
    end = index + token.length;
  }
  return preambles.join('').replace(/^\s*(#cgo\s|line \/).*/gm, '');
}

export function readEnvBlock(block: Block | undefined): Record<string, string> {
  const assignments = (block?.text.split('\n') ?? []).flatMap((text, index) => {
    if (!block || !text || text.startsWith('#')) return [];
    const [, name, value] = /^(\w+)=(.*)$/.exec(text) ?? [];
    if (name) return [[name, value]];
    throw new LocatedFailure(
      { path: block.path, line: block.line + 1 + index },
      `${text} sets no variable`,
      'Write it as KEY=VALUE.',
    );
  });
  return Object.fromEntries(assignments);
}
