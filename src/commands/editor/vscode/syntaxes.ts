import { escapeRegExp } from '../../../system/name-patterns.ts';

/** What VS Code needs in order to colour, comment and indent a built-in language. */
interface Syntax {
  readonly title: string;
  /** The scope name of the language's usual TextMate grammar. */
  readonly scope: string;
  readonly lineComment?: string;
  readonly blockComment?: readonly [string, string];
  /** The characters that open and close a string. */
  readonly quotes: string;
  /** Set only if VS Code has no grammar for the language. These words are coloured until the user installs one. */
  readonly keywords?: string;
}

const LIKE_C = { lineComment: '//', blockComment: ['/*', '*/'], quotes: `"'` } as const;
const LIKE_ML = { blockComment: ['(*', '*)'], quotes: '"' } as const;
const LIKE_LISP = { lineComment: ';', blockComment: ['#|', '|#'], quotes: '"' } as const;

export const SYNTAXES = {
  c: { title: 'C', scope: 'source.c', ...LIKE_C },
  cpp: { title: 'C++', scope: 'source.cpp', ...LIKE_C },
  erlang: {
    title: 'Erlang',
    scope: 'source.erlang',
    lineComment: '%',
    quotes: `"'`,
    keywords: 'after andalso begin case catch end fun if maybe of orelse receive try when',
  },
  forth: {
    title: 'Forth',
    scope: 'source.forth',
    lineComment: '\\ ',
    blockComment: ['( ', ')'],
    quotes: '"',
    keywords: 'again begin constant create do else exit if loop repeat then until value variable while',
  },
  go: { title: 'Go', scope: 'source.go', ...LIKE_C, quotes: '"\'`' },
  java: { title: 'Java', scope: 'source.java', ...LIKE_C },
  jshell: { title: 'jshell', scope: 'source.java', ...LIKE_C },
  kotlin: {
    title: 'Kotlin',
    scope: 'source.kotlin',
    ...LIKE_C,
    keywords: `as break catch class continue do else enum false finally for fun if import in interface is null object
      override package private return super this throw true try typealias val var when while`,
  },
  lisp: {
    title: 'Common Lisp',
    scope: 'source.lisp',
    ...LIKE_LISP,
    keywords: `case cond defclass defmacro defmethod defparameter defstruct defun defvar dolist dotimes flet if labels
      lambda let let* loop progn setf unless when`,
  },
  lua: { title: 'Lua', scope: 'source.lua', lineComment: '--', blockComment: ['--[[', ']]'], quotes: `"'` },
  m4: {
    title: 'm4',
    scope: 'source.m4',
    lineComment: 'dnl ',
    quotes: '',
    keywords: 'changequote define divert eval ifdef ifelse include popdef pushdef undefine',
  },
  ocaml: {
    title: 'OCaml',
    scope: 'source.ocaml',
    ...LIKE_ML,
    keywords: `and as begin do done downto else end exception false for fun function functor if in include let match
      module mutable of open rec sig struct then to true try type val when while with`,
  },
  prolog: {
    title: 'Prolog',
    scope: 'source.prolog',
    ...LIKE_C,
    lineComment: '%',
    keywords: 'dynamic fail false initialization is mod module true use_module',
  },
  rust: { title: 'Rust', scope: 'source.rust', ...LIKE_C, quotes: '"' },
  scheme: {
    title: 'Scheme',
    scope: 'source.scheme',
    ...LIKE_LISP,
    keywords:
      'and begin case cond define define-syntax do else if lambda let let* letrec or set! unless use-modules when',
  },
  sml: {
    title: 'Standard ML',
    scope: 'source.sml',
    ...LIKE_ML,
    keywords: `abstype and andalso as case datatype do else end eqtype exception fn fun functor handle if in include
      infix infixr let local nonfix of op open orelse raise rec sharing sig signature struct structure then type val
      where while with withtype`,
  },
  sql: { title: 'SQL', scope: 'source.sql', ...LIKE_C, lineComment: '--' },
} as const satisfies Record<string, Syntax>;

export type SyntaxName = keyof typeof SYNTAXES;

const BRACKETS = ['{}', '[]', '()'].map((pair) => [...pair]);
export const SHEBANG_RULE = { match: String.raw`\A#!(?!\[).*`, name: 'comment.line.shebang' };

/**
 * The grammar colours line 1 as a comment, and includes the usual grammar. VS Code ignores that inclusion if the usual
 * grammar is not installed.
 */
export function describeGrammar(name: SyntaxName, scopeName: string): object {
  const syntax: Syntax = SYNTAXES[name];
  return { scopeName, patterns: [SHEBANG_RULE, { include: syntax.scope }, ...basicRules(syntax)] };
}

function basicRules({ keywords, lineComment, blockComment, quotes }: Syntax): object[] {
  if (!keywords) return [];
  const [begin, end] = blockComment?.map(escapeRegExp) ?? [];
  const words = keywords.split(/\s+/).map(escapeRegExp).join('|');
  return [
    ...(begin ? [{ begin, end, name: 'comment.block' }] : []),
    ...(lineComment ? [{ match: `${escapeRegExp(lineComment)}.*`, name: 'comment.line' }] : []),
    ...[...quotes].map((quote) => ({ match: String.raw`${quote}(\\.|[^${quote}\\])*${quote}`, name: 'string.quoted' })),
    { match: String.raw`(?<![\w'-])(${words})(?![\w'*-])`, name: 'keyword.control' },
    { match: String.raw`\b\d[\w.]*`, name: 'constant.numeric' },
  ];
}

export function describeConfiguration(name: SyntaxName): object {
  const { lineComment, blockComment, quotes }: Syntax = SYNTAXES[name];
  const pairs = [...BRACKETS, ...[...quotes].map((quote) => [quote, quote])];
  return {
    comments: { lineComment: lineComment?.trim(), blockComment: blockComment?.map((mark) => mark.trim()) },
    brackets: BRACKETS,
    autoClosingPairs: pairs.map(([open, close]) => ({ open, close, notIn: ['string', 'comment'] })),
    surroundingPairs: pairs,
  };
}
