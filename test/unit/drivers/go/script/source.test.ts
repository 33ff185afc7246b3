import { expect, test } from 'vitest';
import {
  isThirdParty,
  readBlock,
  readEnvBlock,
  readImports,
  readPackageClause,
  readPreamble,
} from '../../../../../src/drivers/go/script/source.ts';
import { caught } from '../../../../../src/system/failure.ts';
import { scriptOf } from '../../../support/job.ts';

const blockIn = (text) => readBlock('go.mod', scriptOf(text));

test.each([
  ['plain comment lines', '// go.mod >>>\n// a\n// <<< go.mod', 1, 'a\n'],
  ["gofmt's tab", 'package a\n  // go.mod >>>\n//\ta \n// <<< go.mod', 2, 'a\n'],
  ['a leading colon', '// go.mod >>>\n// :a\n// <<< go.mod', 1, 'a\n'],
  ['a line that is no comment', '// go.mod >>>\ncode\n// a\n// <<< go.mod', 1, '\na\n'],
  ['a backquote in a comment above', '// `\n// go.mod >>>\n// `\n// <<< go.mod', 2, '`\n'],
])('a block with %s', (_, code, line, text) => expect(blockIn(code)).toEqual({ path: '/scripts/tool', line, text }));

test.each([
  ['a raw string', 'var s = `\n// go.mod >>>\n// <<< go.mod\n`'],
  ['a block of another name', '// go.sum >>>\n// <<< go.sum'],
  ['a mention in a sentence', '// see go.mod >>>'],
])('%s is no go.mod block', (_, code) => expect(blockIn(code)).toBeUndefined());

test('a block without an end is an error at its start', () => {
  expect(() => blockIn('// <<< go.mod\n// go.mod >>>')).toThrow('tool:2: the go.mod block has no end');
});

test.each([
  ['at the start', 'package main', { name: 'main', line: 1 }],
  [
    'below a shebang and comments',
    '#!/bin/x\n/*\npackage a\n*/\n// package b\npackage /* c */ mainé2',
    { name: 'mainé2', line: 6 },
  ],
  ['missing', 'func main() {}', undefined],
  ['without a name', 'package', undefined],
])('a package clause %s', (_, text, expected) => expect(readPackageClause(text)).toEqual(expected));

test.each([
  ['a group with names', 'import (a "x"; _ "a.org/b-c/v2"; . `raw`)', ['x', 'a.org/b-c/v2', 'raw']],
  ['comments', '// import "a"\n/* "b" */ import "c" // func', ['c']],
  ['a shebang', '#!/bin/x "a" func\nimport "b"', ['b']],
  ['a relative path or a blank', 'import ("./a"; "a b")', []],
  ['a name that starts like a keyword', 'import types "a"', ['a']],
  ...['func', 'var', 'const', 'type'].map((word) => [`a string after ${word}`, `import "a"\n${word} x "b"`, ['a']]),
])('imports with %s', (_, text, names) => expect(readImports('f', text).map(({ name }) => name)).toEqual(names));

test('an import has its file and line', () =>
  expect(readImports('f', 'package a\nimport "b"')).toEqual([{ name: 'b', path: 'f', line: 2 }]));

test.each([
  ['fmt', false],
  ['net/http', false],
  ['a/b.c', false],
  ['a.org/b', true],
])('%s is third-party: %s', (name, expected) => {
  expect(isThirdParty(name)).toBe(expected);
});

test.each([
  ['has line comments', '//a\n//b\nimport "C"', 'a\nb\n'],
  ['has a block comment', '/*a*/\nimport `C`', 'a\n'],
  ['may stand in a group', 'import (\n"fmt"\n//a\n"C"\n)', 'a\n'],
  ['starts after a blank line', '//a\n\n//b\nimport "C"', 'b\n'],
  ['must touch the import', '//a\n\nimport "C"', ''],
  ['is not the comment of another import', '//a\nimport "fmt"\nimport "C"', ''],
  ['loses #cgo lines', '// #cgo LDFLAGS: -lm\n//a\nimport "C"', '\na\n'],
  ['loses line directives', '//line /a:1\n//a\nimport "C"', '\na\n'],
])('a preamble %s', (_, text, expected) => expect(readPreamble(text)).toBe(expected));

test('go.env has assignments, comments and blank lines', () => {
  expect(readEnvBlock({ text: 'A=b=c\n\n# note\nEMPTY=\n' })).toEqual({ A: 'b=c', EMPTY: '' });
});

test('any other line of go.env is an error at its line', () => {
  expect(caught(() => readEnvBlock({ path: 's', line: 2, text: 'nonsense\n' }))).toMatchObject({
    status: 125,
    message: 's:3: nonsense sets no variable',
  });
});
